// Nearly every line of an export has the shape of an earlier one: the same text around other values.
// This records what the tokenizer reports of such a line, and replays that for each line that one
// regular expression finds to have its shape. That is over twice as fast, and linear as well.
import type { Lines } from '../lines.js';
import type { Container, JsonHandler } from './tokens.js';

const MAX_SHAPES = 8;
const MAX_STEPS = 1000;

const PLAIN = String.raw`[^"\\\0-\x1f]*`;
const ESCAPE = String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4})`;
/** Captures the content of a string without escapes, or else any other value as it is written. */
const VALUE = String.raw`(?:"(${PLAIN})"|("(?:${PLAIN}${ESCAPE})+${PLAIN}"|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|null|true|false))`;

/** A value with the text before it, or any other report. */
type Step = { before: string; path: string; key?: string } | (() => void);

export function shapesFor(lines: Lines, handler: JsonHandler) {
  const shapes: { parent?: Container; pattern: RegExp; steps: Step[] }[] = [];
  /** The line that is being recorded, with the text after its last value so far. */
  let model: { parent?: Container; line: number; rest: string; steps: Step[] } | undefined;
  let misses = 0;

  const recording = () => (model?.line === lines.number ? model : undefined);
  const report = (step: () => void): void => {
    recording()?.steps.push(step);
    step();
  };
  const recorder: JsonHandler = {
    value(path, text, span, key) {
      const own = recording();
      if (own && span) {
        const [from, quotes] = [
          lines.offset + lines.text().length - own.rest.length,
          +span.isQuoted,
        ];
        own.steps.push({ before: own.rest.slice(0, span.start - quotes - from), path, key });
        own.rest = own.rest.slice(span.end + quotes - from);
      }
      handler.value(path, text, span, key);
    },
    key: handler.key && ((text) => report(() => handler.key?.(text))),
    open: (path) => report(() => handler.open?.(path)),
    close: (container, isOutermost) => report(() => handler.close?.(container, isOutermost)),
  };

  /** Comes before a whole line that starts with an item of `parent`, and says whether it has taken it. */
  const takesLine = (parent: Container | undefined): boolean => {
    // A model must leave the tokenizer as it found it, and have something between its values.
    if (
      model?.line === lines.number - 1 &&
      model.parent === parent &&
      model.steps.length < MAX_STEPS
    ) {
      const texts = model.steps.flatMap((step) => (typeof step === 'function' ? [] : step.before));
      const source = [...texts, model.rest].map((text) => text.replace(/\W/g, '\\$&')).join(VALUE);
      if (!texts.includes('', 1)) shapes.push({ ...model, pattern: new RegExp(`^${source}$`) });
      if (shapes.length > MAX_SHAPES) shapes.shift();
    }
    model = undefined;
    for (const shape of shapes) {
      const match = shape.parent === parent && shape.pattern.exec(lines.text());
      if (!match) continue;
      let [at, group] = [lines.offset, 1];
      for (const step of shape.steps) {
        if (typeof step === 'function') {
          step();
          continue;
        }
        const [plain, token] = [match[group++], match[group++]];
        const isQuoted = plain !== undefined || token[0] === '"';
        const start = at + step.before.length + +isQuoted;
        const end = start + (plain?.length ?? token.length - 2 * +isQuoted);
        handler.value(
          step.path,
          plain ?? (isQuoted ? JSON.parse(token) : token),
          { start, end, isQuoted },
          step.key,
        );
        at = end + +isQuoted;
      }
      return true;
    }
    // Recording is slow, so it becomes ever rarer in a file whose lines have no common shape.
    if (Number.isInteger(Math.log2(++misses)))
      model = { parent, line: lines.number, rest: lines.text(), steps: [] };
    return false;
  };
  return { handler: recorder, takesLine };
}
