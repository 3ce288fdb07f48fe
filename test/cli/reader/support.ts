// Runs the reader alone, with a sink that writes down what it is told.
import { errorOutput, resetStreams } from '../in-process.js';
import { filled, V1, V4, V7 } from '../support.js';

// These load after in-process.ts has mocked standard input.
const { BadValue, isOwnBug } = await import('../../../src/cli/failure.js');
const { toReadOptions } = await import('../../../src/cli/commands/read-options.js');
const { readInput } = await import('../../../src/cli/reader/read.js');

const SHORT = { [V7]: '@a', [V4]: '@b', [V1]: '@c' };
const shortened = (text) => text.replace(/[\da-f-]{36}/g, (id) => SHORT[id] ?? id);

/** For `read`: the command takes any text, as `v5` does. */
export const NAMES = { takesNames: true };

/**
 * Reads `template`, in which `@a`, `@b` and `@c` are the valid identifiers unless `wanted` says
 * otherwise. `seen` has each value, NULL and finding after its line, as in `2:@a 3:NULL 4:finding`.
 */
export async function read(template, options = {}, wanted = {}) {
  resetStreams(typeof template === 'string' ? filled(template) : template);
  const [events, reasons, spans] = [[], [], []];
  const isValid = wanted.canRead ?? ((text) => text in SHORT || wanted.takesNames || wanted.kind);
  const sink = {
    value(text, line, span) {
      if (!isValid(text)) throw new BadValue('is not valid');
      events.push(`${line}:${shortened(text)}`);
      spans.push(span);
    },
    empty: (line) => events.push(`${line}:NULL`),
    fault({ line, reason }) {
      events.push(`${line}:finding`);
      reasons.push(shortened(reason));
    },
  };
  const values = {
    ...options,
    column: options.column === undefined ? undefined : [options.column].flat(),
  };
  let error: string | undefined;
  await readInput('-', toReadOptions(values, wanted), sink).catch((thrown) => {
    if (isOwnBug(thrown)) throw thrown;
    error = shortened(thrown.message).replace(/^standard input,? /, '');
  });
  const note = errorOutput().replace(/^idmint: standard input:? /gm, '');
  return { seen: events.join(' '), reasons, spans, note: note.trimEnd(), error };
}

/** What `read` has seen, and then the error that ended it, if one did. */
export async function outcomeOf(template, options = {}, wanted = {}) {
  const { seen, error } = await read(template, options, wanted);
  return [seen, error].filter(Boolean).join(' ');
}

/** `count` lines of `text`. Detection sees 1,000. */
export const repeated = (text, count = 1000) => `${text}\n`.repeat(count);
