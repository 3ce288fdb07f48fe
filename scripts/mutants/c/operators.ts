// The kinds of fault that are planted.
import { endOfOperand, type Token } from './tokens.js';

/** Replaces the tokens from `first` to `last`, both included. */
export interface Edit {
  first: number;
  last: number;
  replacement: string;
}

type Operator = (tokens: Token[], index: number) => Edit[];

const edit = (first: number, last: number, replacement: string) => ({ first, last, replacement });

const BINARY_SWAPS = new Map(
  Object.entries({
    '<': '<=',
    '<=': '<',
    '>': '>=',
    '>=': '>',
    '==': '!=',
    '!=': '==',
    '+': '-',
    '-': '+',
    '*': '/',
    '/': '*',
    '%': '/',
    '<<': '>>',
    '>>': '<<',
    '&': '|',
    '^': '|',
    '+=': '-=',
    '-=': '+=',
    '|=': '=',
    '^=': '|=',
  }),
);

const OTHER_SWAPS = new Map(
  Object.entries({
    '++': '--',
    '--': '++',
    '!': '',
    '~': '',
    true: 'false',
    false: 'true',
  }),
);

const swapToken: Operator = (tokens, index) => {
  const { text, isSpaced } = tokens[index];
  const replacement = OTHER_SWAPS.get(text) ?? (isSpaced ? BINARY_SWAPS.get(text) : undefined);
  return replacement === undefined ? [] : [edit(index, index, replacement)];
};

/** Whether the token is a size in a declaration such as `uint8_t bytes[4][16]`. */
function isArraySize(tokens: Token[], index: number): boolean {
  let name = index - 2;
  while (tokens[name]?.text === ']') name = (tokens[name].match ?? 0) - 1;
  return tokens[index - 1].text === '[' && /^(\w+_t|int|char|__m128i)$/.test(tokens[name - 1].text);
}

/** 1 becomes 0, any other decimal number grows by one, and a mask has its lowest bit flipped. */
const changeNumber: Operator = (tokens, index) => {
  const { text } = tokens[index];
  const isZeroInitializer =
    text === '0' && tokens[index - 1].text + tokens[index + 1].text === '{}';
  if (!/^(\d+|0x[\da-f]+)$/.test(text) || isZeroInitializer) return [];
  if (isArraySize(tokens, index)) return []; // A larger array is no fault.
  const value = BigInt(text);
  if (!text.startsWith('0x')) return [edit(index, index, value === 1n ? '0' : `${value + 1n}`)];
  const lowestBit = value & -value || 1n;
  return [edit(index, index, `0x${(value ^ lowestBit).toString(16)}`)];
};

const changeString: Operator = (tokens, index) => {
  const { text, parent } = tokens[index];
  if (!text.startsWith('"') || tokens[parent - 1]?.text === '_Static_assert') return [];
  return [edit(index, index, `"X${text.slice(1)}`)];
};

/** Makes `min` or `max` ignore one of its arguments. */
const dropBound: Operator = (tokens, index) => {
  const { text, parent } = tokens[index];
  const [name, close] = [tokens[parent - 1]?.text, tokens[parent]?.match];
  if (text !== ',' || !['min', 'max'].includes(name) || !close) return [];
  const noBound = name === 'min' ? 'UINT64_MAX' : '0';
  return [edit(parent + 1, index - 1, noBound), edit(index + 1, close - 1, noBound)];
};

/** Drops an offset, a mask or one part of a condition. */
const dropOperand: Operator = (tokens, index) => {
  const { text, isSpaced } = tokens[index];
  if (!isSpaced || !['+', '&', '|', '^', '&&', '||'].includes(text)) return [];
  const last = endOfOperand(tokens, index, 1);
  if (last === index + 1 && tokens[last].text === '1') return []; // The same as changing it to 0.
  const edits = [edit(index, last, '')];
  const first = endOfOperand(tokens, index, -1);
  const startsChain = tokens[first - 1].text !== text;
  if (startsChain && ['^', '&&', '||'].includes(text)) edits.push(edit(first, index, ''));
  return edits;
};

const forceCondition: Operator = (tokens, index) => {
  const both = (first: number, last: number) =>
    ['true', 'false'].map((value) => edit(first, last, value));
  if (tokens[index].text === '?') return both(endOfOperand(tokens, index, -1), index - 1);
  const close = tokens[index].text === 'if' ? tokens[index + 1].match : undefined;
  return close ? both(index + 2, close - 1) : [];
};

function startsStatement(tokens: Token[], index: number): boolean {
  const before = tokens[index - 1];
  if (tokens[tokens[index].parent]?.text !== '{') return false;
  // The body of an `if` is left out, since `forceCondition` drops that.
  if (before.text === ')') return ['for', 'while'].includes(tokens[(before.match ?? 0) - 1]?.text);
  return [';', '{', '}', 'else', 'do'].includes(before.text);
}

const KEYWORD = /^(if|else|for|while|do|return|enum|struct)$/;

/** Drops an expression statement, or each part of one that has commas. */
const dropStatement: Operator = (tokens, index) => {
  if (!startsStatement(tokens, index)) return [];
  const [{ text }, second] = tokens.slice(index, index + 2);
  const isDeclaration = /^\w/.test(text) && /^[\w*]/.test(second.text);
  if (!/^[\w*(]/.test(text) || KEYWORD.test(text) || isDeclaration) return [];
  const edits: Edit[] = [];
  for (let at = index, first = index; tokens[at].text !== '}'; at = (tokens[at].match ?? at) + 1) {
    if (![',', ';'].includes(tokens[at].text)) continue;
    edits.push(edit(first, at - 1, '(void)0'));
    if (tokens[at].text === ';') return edits;
    first = at + 1;
  }
  return []; // It was the list of an initializer.
};

export const OPERATORS = [
  swapToken,
  changeNumber,
  changeString,
  dropOperand,
  dropBound,
  forceCondition,
  dropStatement,
];
