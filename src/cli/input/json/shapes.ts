// Nearly every line of an export has the shape of an earlier one: the same text around other values.
// This records what the tokenizer reports of such a line, and replays that for each line in which one
// regular expression finds the same shape. Each part of that expression can match in only one way, so
// it is linear in the length of the line.
import type { Lines } from '../lines.js';
import type { Container, JsonHandler } from './tokens.js';

const MAX_SHAPES = 8;
/** A shape is dropped once this many more lines have gone to the tokenizer than it has taken. */
const CREDIT = 32;
/** Beyond these, an expression is slow to compile, or too large for V8. */
const MAX_VALUES = 200;
const MAX_TEXT = 4000;
/** Long arrays seldom have the same length twice. */
const MAX_ITEMS = 8;

const PLAIN = String.raw`[^"\\\0-\x1f]`;
const ESCAPE = String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4})`;
const WORD = String.raw`-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|null|true|false`;
/** Captures the content of a string without escapes, or else any other value as it is written. */
const VALUE = `(?:"(${PLAIN}*)"|("(?:${PLAIN}*${ESCAPE})+${PLAIN}*"|${WORD}))`;

/** Matches a value of at most `length` characters, and captures nothing. */
function ignored(length: number): string {
  const value = `(?:"${PLAIN}*(?:${ESCAPE}${PLAIN}*)*"|${WORD})`;
  if (length === Infinity) return value;
  // A lookahead does the counting, since a mismatch further on never backtracks into it.
  const strings = `"${PLAIN}{0,${length}}"|"(?:${PLAIN}|${ESCAPE}){0,${length}}"`;
  return `(?=${strings}|(?!"|[\\w.+-]{${length + 1}}))${value}`;
}

const literal = (text: string): string => text.replace(/\W/g, '\\$&');

/** A value with the text before it, or any other report. */
type Step = { before: string; path: string; key?: string } | (() => void);

/** A line that the tokenizer reads. `rest` is the text after its last value so far. */
interface Model {
  line: number;
  parent: Container | undefined;
  steps: Step[];
  rest: string;
}

function isWorthLearning({ steps, rest }: Model, misses: number): boolean {
  const values = steps.filter((step) => typeof step !== 'function');
  const texts = values.map(({ before }) => before);
  const items = values.length - new Set(values.map(({ path }) => path)).size;
  // The more values, the more lines it takes to repay the compiling.
  const most = Math.min(MAX_VALUES, 16 + misses / 8);
  const isSmall = values.length <= most && texts.join('').length + rest.length <= MAX_TEXT;
  // With nothing between two values, one number could pass for both.
  return isSmall && items <= MAX_ITEMS && !texts.includes('', 1);
}

export class Shapes {
  /** What the tokenizer reports to. It passes everything on. */
  readonly recorder: JsonHandler;
  readonly #lines: Lines;
  readonly #handler: JsonHandler;
  #known: (Model & { pattern: RegExp; credit: number })[] = [];
  #model: Model | undefined;
  #misses = 0;

  constructor(lines: Lines, handler: JsonHandler) {
    this.#lines = lines;
    this.#handler = handler;
    const recording = () => (this.#model?.line === lines.number ? this.#model : undefined);
    const report = (step: () => void): void => {
      recording()?.steps.push(step);
      step();
    };
    this.recorder = {
      value(path, text, span, key) {
        const model = recording();
        if (model && span) {
          const restStart = lines.offset + lines.text().length - model.rest.length;
          const before = model.rest.slice(0, span.start - Number(span.isQuoted) - restStart);
          model.steps.push({ before, path, key });
          model.rest = model.rest.slice(span.end + Number(span.isQuoted) - restStart);
        }
        handler.value(path, text, span, key);
      },
      key: handler.key && ((text) => report(() => handler.key?.(text))),
      open: (path) => report(() => handler.open?.(path)),
      close: (container, isOutermost) => report(() => handler.close?.(container, isOutermost)),
    };
  }

  /** Comes before a whole line that starts with an item of `parent`, and says whether it took the line. */
  takesLine(parent: Container | undefined): boolean {
    const line = this.#lines.number;
    // The previous line can be replayed only if it ended in the container in which it began.
    if (this.#model?.line === line - 1 && this.#model.parent === parent) this.#learn(this.#model);
    this.#model = undefined;

    const text = this.#lines.text();
    for (const shape of this.#known) {
      const match = shape.parent === parent && shape.pattern.exec(text);
      if (!match) continue;
      if (shape.credit < CREDIT) shape.credit++;
      this.#replay(shape.steps, match);
      return true;
    }
    this.#known = this.#known.filter((shape) => --shape.credit > 0);
    // Learning is slow, so it becomes ever rarer in a file whose lines have no common shape.
    const isDue = Number.isInteger(Math.log2(++this.#misses));
    if (isDue) this.#model = { line, parent, steps: [], rest: text };
    return false;
  }

  /** The pattern has three groups for each reported value: the text before it, and the two of `VALUE`. */
  #learn(model: Model): void {
    if (!isWorthLearning(model, this.#misses)) return;
    let [source, skipped] = ['', ''];
    const reported = model.steps.filter((step) => {
      if (typeof step === 'function') return true;
      const length = this.#handler.ignoresUpTo?.(step.path) ?? 0;
      skipped += literal(step.before) + (length > 0 ? ignored(length) : '');
      if (length <= 0) [source, skipped] = [`${source}(${skipped})${VALUE}`, ''];
      return length <= 0;
    });
    const pattern = new RegExp(`^${source}${skipped}${literal(model.rest)}$`);
    this.#known.unshift({ ...model, steps: reported, pattern, credit: CREDIT });
    this.#known.splice(MAX_SHAPES);
  }

  #replay(steps: Step[], match: RegExpExecArray): void {
    let at = this.#lines.offset;
    let group = 1;
    for (const step of steps) {
      if (typeof step === 'function') {
        step();
        continue;
      }
      at += match[group++].length;
      const plain: string | undefined = match[group++];
      const token = match[group++];
      const isQuoted = plain !== undefined || token[0] === '"';
      const quotes = isQuoted ? 1 : 0;
      const start = at + quotes;
      const end = start + (plain?.length ?? token.length - 2 * quotes);
      const text = plain ?? (isQuoted ? JSON.parse(token) : token);
      this.#handler.value(step.path, text, { start, end, isQuoted }, step.key);
      at = end + quotes;
    }
  }
}
