// Nearly every line of an export has the shape of an earlier one: the same text around other values.
// This records what the tokenizer reports of such a line, and replays that for each line in which one
// regular expression finds the same shape. Each part of that expression can match in only one way, so
// it is linear in the length of the line.
import type { Lines } from '../lines.js';
import type { Container, JsonHandler } from './tokens.js';

const MAX_SHAPES = 8;
const MAX_STEPS = 1000;

const PLAIN = String.raw`[^"\\\0-\x1f]*`;
const ESCAPE = String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4})`;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?`;
/** Captures the content of a string without escapes, or else any other value as it is written. */
const VALUE = `(?:"(${PLAIN})"|("(?:${PLAIN}${ESCAPE})+${PLAIN}"|${NUMBER}|null|true|false))`;

/** A value with the text before it, or any other report. */
type Step = { before: string; path: string; key?: string } | (() => void);

/** A line that the tokenizer reads. `rest` is the text after its last value so far. */
interface Model {
  line: number;
  parent: Container | undefined;
  steps: Step[];
  rest: string;
}

export class Shapes {
  /** What the tokenizer reports to. It passes everything on. */
  readonly recorder: JsonHandler;
  readonly #lines: Lines;
  readonly #handler: JsonHandler;
  readonly #known: (Model & { pattern: RegExp })[] = [];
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
    // A model must have left the tokenizer as it found it.
    if (this.#model?.line === line - 1 && this.#model.parent === parent) this.#learn(this.#model);
    this.#model = undefined;

    const text = this.#lines.text();
    for (const shape of this.#known) {
      const match = shape.parent === parent && shape.pattern.exec(text);
      if (!match) continue;
      this.#replay(shape.steps, match);
      return true;
    }
    // Learning is slow, so it becomes ever rarer in a file whose lines have no common shape.
    const isDue = Number.isInteger(Math.log2(++this.#misses));
    if (isDue) this.#model = { line, parent, steps: [], rest: text };
    return false;
  }

  #learn(model: Model): void {
    const texts = model.steps.flatMap((step) => (typeof step === 'function' ? [] : step.before));
    // With nothing between two values, one number could pass for both.
    if (model.steps.length > MAX_STEPS || texts.includes('', 1)) return;
    const source = [...texts, model.rest].map((text) => text.replace(/\W/g, '\\$&')).join(VALUE);
    this.#known.unshift({ ...model, pattern: new RegExp(`^${source}$`) });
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
      const plain: string | undefined = match[group++];
      const token = match[group++];
      const isQuoted = plain !== undefined || token[0] === '"';
      const quotes = isQuoted ? 1 : 0;
      const start = at + step.before.length + quotes;
      const end = start + (plain?.length ?? token.length - 2 * quotes);
      const text = plain ?? (isQuoted ? JSON.parse(token) : token);
      this.#handler.value(step.path, text, { start, end, isQuoted }, step.key);
      at = end + quotes;
    }
  }
}
