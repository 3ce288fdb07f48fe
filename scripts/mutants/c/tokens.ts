// Splits C into tokens, and finds the extent of operands and functions. It is no parser: it relies
// on clang-format, which puts spaces around binary operators and around no others.

export interface Token {
  text: string;
  start: number;
  end: number;
  /** Whether it has white space on both sides. */
  isSpaced: boolean;
  /** The index of the bracket that encloses it, or -1. */
  parent: number;
  /** For a bracket, the index of the matching bracket. */
  match?: number;
}

const TOKEN = new RegExp(
  [
    /(?<ignored>\/\/.*|\/\*[\s\S]*?\*\/|^#(?!define).*|^#define \w+(\(.*?\))?)/,
    /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/,
    /\w+/,
    /<<=?|>>=?|->|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\S/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gm',
);

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  for (const { 0: text, index: start, groups } of source.matchAll(TOKEN)) {
    if (groups?.ignored) continue;
    const end = start + text.length;
    const isSpaced = /^\s\s$/.test(source[start - 1] + source[end]);
    const match = /^[)\]}]$/.test(text) ? open.pop() : undefined;
    if (match !== undefined) tokens[match].match = tokens.length;
    tokens.push({ text, start, end, isSpaced, parent: open.at(-1) ?? -1, match });
    if (/^[([{]$/.test(text)) open.push(tokens.length - 1);
  }
  return tokens;
}

/** From the loosest to the tightest. The first row ends every operand. */
const PRECEDENCE = [
  '; , return = += -= *= /= %= &= |= ^= <<= >>=',
  '? :',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< <= > >=',
  '<< >>',
  '+ -',
  '* / %',
].map((row) => row.split(' '));

function precedenceOf({ text, isSpaced }: Token): number {
  const row = PRECEDENCE.findIndex((operators) => operators.includes(text));
  return row === 0 || (row > 0 && isSpaced) ? row : Number.POSITIVE_INFINITY;
}

/** The index of the far end of the operand before (-1) or after (1) the operator at `index`. */
export function endOfOperand(tokens: Token[], index: number, direction: -1 | 1): number {
  const operator = tokens[index];
  for (let end = index; ; ) {
    const next = tokens[end + direction];
    if (next?.parent !== operator.parent || precedenceOf(next) <= precedenceOf(operator))
      return end;
    end = next.match ?? end + direction;
  }
}

export interface FunctionBody {
  /** Offsets in the source, with the braces. */
  start: number;
  end: number;
}

/** The body of the function that has the token at `index`, if any has it. */
export function enclosingFunction(tokens: Token[], index: number): FunctionBody | undefined {
  let outermost = index;
  while (tokens[outermost].parent >= 0) outermost = tokens[outermost].parent;
  const { text, start, match = outermost } = tokens[outermost];
  if (text !== '{' || tokens[outermost - 1].text !== ')') return undefined;
  return { start, end: tokens[match].end };
}
