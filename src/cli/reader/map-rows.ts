// Maps identifiers row by row, so that `paste` pairs each row of the input with its own result.
import { append, print } from '../output/print.js';
import { forEachEntry } from './entries.js';
import type { ReadValues, Wanted } from './settings.js';

/**
 * Prints `map` of each operand, or else of each identifier on standard input. There, line N of the
 * output belongs to line N of the input. A line with no identifier gives an empty one: a blank, a
 * NULL, a title, a header, a rule, a footer or a skipped line. A line with several gives their
 * results with tabs between them.
 *
 * `map` refuses a text with a `TypeError` or a `RangeError`, which ends the command at that line.
 */
export async function mapRows(
  operands: string[],
  values: ReadValues,
  map: (text: string, line: number) => string,
  wanted: Wanted = {},
): Promise<void> {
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

  try {
    await forEachEntry(operands, values, wanted, {
      reached,
      use: (text, line) => put(map(text, line), line),
      empty: (line) => put('', line),
      refuse(failure, _text, line) {
        reached(line - 1);
        throw failure;
      },
    });
  } finally {
    if (isLineBegun) print('');
  }
}
