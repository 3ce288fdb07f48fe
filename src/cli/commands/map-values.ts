// What `convert`, `oid --remap`, `v3` and `v5` share: a result for each value of the input.
import type { Values } from '../command.js';
import type { Wanted } from '../ids/patterns.js';
import { refuseOptions } from '../options.js';
import { append, print, say } from '../output/print.js';
import type { Sink } from '../reader/account/sink.js';
import { readValues } from './operands.js';
import type { ReadValues } from './read-options.js';
import { inPlace, leftoverCounter, type Mapping, type REWRITE_OPTIONS } from './rewrite.js';

/** Prints the result for each operand, or else for each value on standard input. */
export async function mapValues(
  operands: string[],
  values: ReadValues & Values<typeof REWRITE_OPTIONS>,
  wanted: Wanted,
  mapping: Mapping,
): Promise<void> {
  if (!values.rewrite) {
    refuseOptions(values, ['fail-on-leftovers'], 'without --rewrite');
    return readValues(operands, values, wanted, lineByLine(mapping));
  }
  const { other, report } = leftoverCounter(wanted, values['fail-on-leftovers'] ?? false);
  await readValues(operands, values, wanted, { ...inPlace(mapping), other });
  report();
}

/**
 * Line N of the output belongs to line N of the input. A line with no value gives an empty one, and
 * a line with several gives their results with tabs between them.
 */
function lineByLine({ map }: Mapping): Sink {
  let linesEnded = 0;
  let isLineBegun = false;

  const reached = (line: number): void => {
    for (; linesEnded < line; linesEnded++) {
      print('');
      isLineBegun = false;
    }
  };
  const put = (result: string, line: number): void => {
    reached(line - 1);
    append(isLineBegun ? `\t${result}` : result);
    isLineBegun = true;
  };

  return {
    reached,
    begin({ format }, { number: skipped }) {
      // Scripts pair the results of a list with the lines that they did not skip.
      if (format !== 'list' || skipped === 0) return;
      linesEnded = skipped;
      say(`the output starts at line ${skipped + 1} of the input`);
    },
    value: (text, line) => put(map(text, line), line),
    empty: (line) => put('', line),
    fault({ line, message }) {
      reached(isLineBegun && linesEnded === line - 1 ? line : line - 1);
      throw new Error(message);
    },
  };
}
