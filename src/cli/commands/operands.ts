// The values of a command that takes identifiers on its command line, or else on standard input.
import { quote } from '../../errors.js';
import { isRefusal, UsageError } from '../failure.js';
import type { Wanted } from '../ids/patterns.js';
import { unwrap } from '../ids/unwrap.js';
import { isFile } from '../input/bytes.js';
import { namesOf, refuseOptions } from '../options.js';
import type { Sink } from '../reader/account/sink.js';
import { readInput } from '../reader/read.js';
import { READ_OPTIONS, type ReadValues, toReadOptions } from './read-options.js';

/** Hands `sink` each operand as if it were a line, or else each value on standard input. */
export async function readValues(
  operands: string[],
  values: ReadValues,
  wanted: Wanted,
  sink: Sink,
): Promise<void> {
  if (operands.every((operand) => operand === '-')) {
    await readInput('-', toReadOptions(values, wanted), sink);
    return;
  }
  if (operands.includes('-')) throw new UsageError('give either identifiers or -, not both');
  const where = `to identifiers on the command line${fileHint(operands)}`;
  refuseOptions(values, [...namesOf(READ_OPTIONS), 'rewrite'], where);
  for (const [index, operand] of operands.entries()) {
    const [text, line] = [unwrap(operand), index + 1];
    try {
      sink.value(text, line);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const reason = error.message + fileHint([operand]);
      sink.fault({ text, line, reason, message: reason });
    }
    sink.reached?.(line);
  }
}

/** Points to standard input, if one of `operands` is the name of a file. */
function fileHint(operands: string[]): string {
  const path = operands.find(isFile);
  return path === undefined ? '' : `; to read that file, put < before ${quote(path, 200)}`;
}
