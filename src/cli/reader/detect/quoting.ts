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
  const isOpen = { quote: true, hasEscapes: true };
  let triedTo = 0;

  return (lines) => {
    const text = lines.text();
    const mayLackQuotes = plan.hasEscapes || delimiter === '\t' || delimiter === '|';
    const isTelling =
      (isOpen.hasEscapes && text.includes('\\') && escaped.test(text)) ||
      (isOpen.quote && mayLackQuotes && text.includes('"') && oddlyQuoted.test(text));
    if (!isTelling || lines.number <= triedTo) return plan;
    // The added backslash makes escapes one of the ways.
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
    isOpen.quote = asGood.some((csv) => csv.quote !== plan.quote);
    isOpen.hasEscapes = asGood.some((csv) => csv.hasEscapes !== plan.hasEscapes);
    triedTo = winner.lastLine;
    return plan;
  };
}
