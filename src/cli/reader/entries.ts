// Identifiers from the command line, or else from standard input.
import { quote } from '../../errors.js';
import { failureAt, isRefusal, UsageError } from '../failure.js';
import { isFile, nameOf } from '../input/bytes.js';
import { refuseOptions } from '../options.js';
import { diagnose, readInput } from './input.js';
import { READ_OPTION_NAMES, type ReadValues, toSettings, type Wanted } from './settings.js';
import type { Visitor } from './sink.js';
import { unwrap } from './unwrap.js';

export interface EntryVisitor extends Pick<Visitor, 'empty' | 'reached'> {
  /** May refuse `text` with a `TypeError` or a `RangeError`. Each operand counts as a line. */
  use(text: string, line: number): void;
  /** Hears of each entry that was refused, or that the reader could not trust. */
  refuse(failure: Error, text: string, line: number): void;
}

/** Hands `visitor` each operand, or each value on standard input if there are none. */
export async function forEachEntry(
  operands: string[],
  values: ReadValues,
  wanted: Wanted,
  visitor: EntryVisitor,
): Promise<void> {
  /** Says why `text` was refused, if it was. */
  const attempt = (text: string, line: number): string | undefined => {
    try {
      visitor.use(text, line);
    } catch (error) {
      if (isRefusal(error)) return error.message;
      throw error;
    }
  };

  if (operands.some((operand) => operand !== '-')) {
    if (operands.includes('-')) throw new UsageError('give either identifiers or -, not both');
    refuseOptions(
      values,
      READ_OPTION_NAMES,
      `to identifiers on the command line${fileHint(operands)}`,
    );
    operands.forEach((operand, index) => {
      const text = unwrap(operand);
      const reason = attempt(text, index + 1);
      if (reason) visitor.refuse(new Error(reason + fileHint([operand])), text, index + 1);
      visitor.reached?.(index + 1);
    });
    return;
  }

  const settings = toSettings(values, wanted);
  const fault: Visitor['fault'] = (text, line, reason) =>
    visitor.refuse(failureAt(nameOf('-'), line, reason), text, line);
  await readInput('-', settings, {
    empty: visitor.empty,
    reached: visitor.reached,
    fault,
    value(text, line) {
      const reason = attempt(text, line);
      if (reason) fault(text, line, wanted.takesNames ? reason : diagnose(text, reason, settings));
    },
  });
}

/** Points to standard input, if one of `operands` is the name of a file. */
function fileHint(operands: string[]): string {
  const path = operands.find(isFile);
  return path === undefined ? '' : `; to read that file, put < before ${quote(path, 200)}`;
}
