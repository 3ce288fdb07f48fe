// The start of a table may show nothing of how it quotes, so that is detected again in mid-file.
import type { Lines } from '../../input/lines.js';
import type { Csv, TablePlan } from '../formats/plan.js';
import { quotingsOf } from './dialects.js';
import type { ReadOptions } from './options.js';
import { attempt, best, leadOf } from './trial.js';

type CsvPlan = TablePlan & Csv;

/**
 * Returns a function that gives the plan for the row at the current line. At a line on which the
 * ways of quoting differ, it tries them on the lines from there on, and the best makes a new plan.
 */
export function quotingDetector(first: CsvPlan, options: ReadOptions): (lines: Lines) => CsvPlan {
  let plan = first;
  const { delimiter } = plan;
  const separator = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  /** A cell that opens a quote, and does not close it before the next delimiter. */
  const oddlyQuoted = new RegExp(
    `(?:^|${separator})"(?![^"${separator}]*(?:""[^"${separator}]*)*"(?:${separator}|$))`,
    'u',
  );
  /** An odd number of backslashes before a quote, a delimiter or the line's end. */
  const escaped = new RegExp(`(?<!\\\\)(?:\\\\\\\\)*\\\\(?:"|${separator}|$)`, 'u');
  /** What the lines so far have not settled, and the last line that has been tried. */
  const isUndecided = { quote: true, hasEscapes: true };
  let triedTo = 0;

  return (lines) => {
    const text = lines.text();
    const mayLackQuotes = plan.hasEscapes || delimiter === '\t' || delimiter === '|';
    const showsQuoting =
      (isUndecided.hasEscapes && text.includes('\\') && escaped.test(text)) ||
      (isUndecided.quote && mayLackQuotes && text.includes('"') && oddlyQuoted.test(text));
    if (!showsQuoting || lines.number <= triedTo) return plan;
    // The added backslash makes `quotingsOf` offer the dialects with escapes too.
    const dialects = [plan, ...quotingsOf(`${text}\\`, delimiter, options)];
    const trials = dialects.map((csv) => attempt(lines.peek('this line'), csv, options, plan));
    const winner = best(trials);
    const asGood = dialects.filter((_, at) => leadOf(trials[at], winner) === 0);
    // Names that are hashed already might mean something else under other quotes.
    if (!options.takesNames) {
      if (winner.dialect !== plan) plan = { ...plan, ...(winner.dialect as Csv) };
    } else if (plan.quote === '' && oddlyQuoted.test(text) && asGood.some((csv) => csv.quote)) {
      throw lines.failure(`a cell may be quoted from here on: give --quote '"' or --quote none`);
    }
    isUndecided.quote = asGood.some((csv) => csv.quote !== plan.quote);
    isUndecided.hasEscapes = asGood.some((csv) => csv.hasEscapes !== plan.hasEscapes);
    triedTo = winner.lastLine;
    return plan;
  };
}
