// The one reader of identifiers. `formats/` cuts text into rows by a plan. `detect/` makes that plan,
// and every other guess. `account/` sees to it that every line is a value, a finding, or something
// that the note on standard error mentions. Each folder imports only from those before it.
import { openLines } from '../input/lines.js';
import { flush, say } from '../output/print.js';
import { Account } from './account/account.js';
import { readJson } from './account/json.js';
import { readLog } from './account/log.js';
import type { Sink } from './account/sink.js';
import { readTable } from './account/table.js';
import { detect } from './detect/detect.js';
import type { ReadOptions } from './detect/options.js';

/** Hands `sink` the values at `path`, says how they were read, and returns how much there was. */
export async function readInput(
  path: string,
  options: ReadOptions,
  sink: Sink,
): Promise<{ lines: number; empties: number }> {
  const lines = await openLines(path, options.encoding);
  const { name } = lines.input;
  lines.echo = sink.echo;
  while (lines.number < (options.skip ?? 0) && lines.next()) {
    const text = lines.whole();
    sink.other?.(text, lines.number);
  }

  const plan = detect(lines, options);
  const account = new Account(name, plan, options, sink);
  sink.begin?.(plan, lines);
  let remarks: string[] = [];
  if (plan.format === 'log') remarks = readLog(lines, account);
  else if (plan.format === 'json') readJson(lines, plan, account);
  else readTable(lines, plan, account);
  sink.reached?.(lines.number);

  flush(); // On a terminal, the note then stands below the results.
  const note = account.note();
  if (note) say(note);
  for (const remark of remarks) say(`${name}: ${remark}`);
  return { lines: lines.number, empties: account.empties };
}
