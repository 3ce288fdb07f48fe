// The one reader of identifiers, in three steps. `detect/` looks at the start of an input and makes
// a plan. `formats/` reads strictly by that plan. `Account` and `accountFor` see to it that every
// line is a value, a finding, or something that the note on standard error mentions.
import { quote } from '../../errors.js';
import { isRefusal, UsageError } from '../failure.js';
import type { Wanted } from '../ids/patterns.js';
import { unwrap } from '../ids/unwrap.js';
import { isFile } from '../input/bytes.js';
import { type Lines, openLines } from '../input/lines.js';
import { namesOf, refuseOptions } from '../options.js';
import { flush, say } from '../output/print.js';
import { Account } from './account.js';
import { detect } from './detect/detect.js';
import { quotingDetector } from './detect/table.js';
import { readJson } from './formats/json.js';
import { readLog } from './formats/log.js';
import { READ_OPTIONS, type ReadOptions, type ReadValues, toReadOptions } from './options.js';
import type { TablePlan } from './plan.js';
import { accountFor, rowsOf } from './rows.js';
import type { Sink } from './sink.js';

/** Hands `sink` the values at `path`, says how they were read, and returns how much there was. */
export async function readInput(
  path: string,
  options: ReadOptions,
  sink: Sink,
): Promise<{ lines: number; empties: number }> {
  const lines = await openLines(path, options.encoding);
  const { name } = lines.input;
  lines.echo = sink.echo;
  while (lines.number < (options.skip ?? 0) && lines.next()) lines.whole();

  const plan = detect(lines, options);
  const account = new Account(name, plan, options, sink);
  sink.begin?.(plan, lines);
  let remark: string | undefined;
  if (plan.format === 'log') remark = readLog(lines, account);
  else if (plan.format === 'json') readJson(lines, plan, account);
  else accountFor(rowsOf(lines, plan, plan.index, hookFor(plan, account)), plan, account);
  sink.reached?.(lines.number);

  flush(); // On a terminal, the note then stands below the results.
  for (const note of [account.note(), remark && `${name}: ${remark}`]) if (note) say(note);
  return { lines: lines.number, empties: account.empties };
}

/** Hands `sink` each operand as if it were a line, or else each value on standard input. */
export async function readValues(
  operands: string[],
  values: ReadValues & { rewrite?: true },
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

function hookFor(plan: TablePlan, account: Account): ((lines: Lines) => unknown) | undefined {
  const { options, sink } = account;
  // Names that are hashed already might mean something else under other quotes.
  if (plan.format === 'csv') return options.takesNames ? undefined : quotingDetector(plan, options);
  return sink.shortcut && ((lines) => sink.shortcut?.(lines) === true && ++account.values > 0);
}

/** Points to standard input, if one of `operands` is the name of a file. */
function fileHint(operands: string[]): string {
  const path = operands.find(isFile);
  return path === undefined ? '' : `; to read that file, put < before ${quote(path, 200)}`;
}
