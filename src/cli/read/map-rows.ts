// Maps identifiers row by row, so that `paste` pairs each row of the input with its own result.
import { forEachEntry } from '../io/entries.js';
import { print } from '../io/output.js';
import type { ReadValues, Wanted } from './settings.js';

/**
 * Prints `map` of each operand, or else of each identifier on standard input. There, line N of the
 * output belongs to line N of the input. A line with no identifier gives an empty one: a blank, a
 * NULL, a title, a header, a rule, a footer or a skipped line.
 *
 * `map` refuses a text with a `TypeError` or a `RangeError`, which ends the command at that line.
 */
export async function mapRows(
  operands: string[],
  values: ReadValues,
  map: (text: string) => string,
  _wanted: Wanted = {},
): Promise<void> {
  const printEmpty = () => print('');
  forEachEntry(operands, values, (text) => print(map(text)), undefined, printEmpty);
}
