// Cuts the start of a table in every likely way, and keeps the way that fits best.
import { hasTrace } from '../../ids/patterns.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import type { ReadOptions } from '../options.js';
import type { Csv, Dialect, TablePlan } from '../plan.js';
import { chooseColumn } from './columns.js';
import { quotingsOf } from './dialects.js';
import { guessHeader, isValue } from './header.js';
import { attempt, best, leadOf, type Trial } from './trial.js';

/** The plan for a table, unless the input is a list after all. */
export function detectTable(
  lines: Lines,
  dialects: Dialect[],
  options: ReadOptions,
): TablePlan | undefined {
  const { column, format, takesNames } = options;
  const { name } = lines.input;
  if (dialects.length === 0) throw new Error(`${name} is not what --input ${format} reads`);
  const trial = best(dialects.map((dialect) => attempt(lines.peek(), dialect, options)));
  const { dialect, rows, idRows, width, indexes, failure } = trial;
  if (rows.length === 0 && !failure) return undefined;
  if (column === undefined && !format && !isTable(trial, options)) return undefined;
  if (failure) throw failure;

  // Where no identifier shows which cell of the header must be words, a number after --column does.
  const isNumbered = idRows.length === 0 && !takesNames && Number(column) <= width;
  const headed = isNumbered ? [Number(column) - 1] : indexes;
  const mayHaveHeader = !options.noHeader && dialect.format !== 'vertical';
  const header = mayHaveHeader
    ? (trial.header ?? guessHeader(rows, width, headed, options))
    : undefined;
  const firstRow = rows.find(
    ({ cells }) => cells.length === width || cells.some((cell) => hasTrace(cell, options)),
  );
  const bodyStart = header ? header.lastLine + 1 : options.noHeader ? 0 : (firstRow?.line ?? 0);
  const body = rows.filter((row) => row.line >= bodyStart || idRows.includes(row));
  const full = body.filter(({ cells }) => cells.length === width);
  const names = dialect.format === 'vertical' ? dialect.names : header?.cells.map(unwrap);
  const columns = Array.from({ length: width }, (_, at) => ({
    name: names?.[at],
    cells: full.map(({ cells }) => cells[at]),
  }));

  // With no row, or no second column, there is nothing to choose.
  const isObvious = column === undefined && (body.length === 0 || width === 1);
  const index = isObvious ? 0 : chooseColumn(name, columns, options);
  return { ...dialect, width, header, bodyStart, index, name: names?.[index] };
}

/**
 * The start of a table may show nothing of how it quotes. This returns a function that, at each line
 * on which the ways differ, tries them on the lines from there on and puts the best into `plan`.
 */
export function quotingDetector(
  plan: TablePlan & Csv,
  options: ReadOptions,
): (lines: Lines) => void {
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
    if (!isTelling || lines.number <= triedTo) return;
    // The added backslash makes escapes one of the ways.
    const dialects = [{ ...plan }, ...quotingsOf(`${text}\\`, delimiter, options)];
    const trials = dialects.map((csv) => attempt(lines.peek('this line'), csv, options, plan));
    const winner = best(trials);
    Object.assign(plan, winner.dialect);
    const asGood = dialects.filter((_, at) => leadOf(trials[at], winner) === 0);
    isOpen.quote = asGood.some((csv) => csv.quote !== plan.quote);
    isOpen.hasEscapes = asGood.some((csv) => csv.hasEscapes !== plan.hasEscapes);
    triedTo = winner.lastLine;
  };
}

/** Distinguishes a table from a list with stray tabs or a few bad lines. */
function isTable(trial: Trial, options: ReadOptions): boolean {
  const { dialect, rows, idRows, width, header, failure } = trial;
  if (dialect.format === 'vertical' || (dialect.format === 'table' && dialect.isBoxed)) return true;
  if (width === 1) {
    if (!header) return false;
    return rows.at(-1) === header || rows.some(({ cells }) => isValue(cells[0], options));
  }
  if (header || failure) return true;
  const hasPair = rows.some(({ cells }) => cells.filter((cell) => trim(cell) !== '').length > 1);
  if (dialect.format === 'csv' && dialect.delimiter === '\t' && !hasPair) return false;
  return idRows.length > 0 || rows.filter(({ cells }) => cells.length === width).length > 1;
}
