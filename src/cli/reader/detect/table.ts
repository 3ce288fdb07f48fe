// Cuts the start of a table in every likely way, and keeps the way that fits best.
import { LineError } from '../../failure.js';
import { hasTrace, isIdentifier } from '../../ids/patterns.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import type { ReadOptions } from '../options.js';
import type { Csv, Dialect, Row, TablePlan } from '../plan.js';
import { isBlank, rowsOf, swallowsRow } from '../rows.js';
import { isIdName } from '../words.js';
import { chooseColumn, named } from './columns.js';
import { quotingsOf } from './dialects.js';
import { guessHeader, isValue } from './header.js';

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
  const { dialect, rows, marked, width, indexes, failure } = trial;
  if (rows.length === 0 && !failure) return undefined;
  if (column === undefined && !format && !isTable(trial, options)) return undefined;
  if (failure) throw failure;

  const isNumbered = marked.length === 0 && !takesNames && Number(column) <= width;
  const guess = () =>
    guessHeader(rows, width, isNumbered ? [Number(column) - 1] : indexes, options);
  const header =
    options.noHeader || dialect.format === 'vertical' ? undefined : (trial.header ?? guess());
  const firstRow = rows.find(({ cells }) => cells.length === width || cells.some(hasTrace));
  const bodyStart = header ? header.lastLine + 1 : options.noHeader ? 0 : (firstRow?.line ?? 0);
  const body = rows.filter((row) => row.line >= bodyStart || marked.includes(row));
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
): (lines: Lines) => boolean {
  const { delimiter } = plan;
  const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const oddlyQuoted = new RegExp(
    `(?:^|${mark})"(?![^"${mark}]*(?:""[^"${mark}]*)*"(?:${mark}|$))`,
    'u',
  );
  const escaped = new RegExp(`(?<!\\\\)(?:\\\\\\\\)*\\\\(?:"|${mark}|$)`, 'u');
  const isOpen = { quote: true, hasEscapes: true };
  let seenTo = 0;

  return (lines) => {
    const text = lines.text();
    const mayLackQuotes = plan.hasEscapes || delimiter === '\t' || delimiter === '|';
    const isTelling =
      (isOpen.hasEscapes && text.includes('\\') && escaped.test(text)) ||
      (isOpen.quote && mayLackQuotes && text.includes('"') && oddlyQuoted.test(text));
    if (!isTelling || lines.number <= seenTo) return false;
    const dialects = [{ ...plan }, ...quotingsOf(`${text}\\`, delimiter, options)];
    const trials = dialects.map((csv) => attempt(lines.peek('this line'), csv, options, plan));
    const winner = best(trials);
    const ties = dialects.filter(
      (_, at) => best([trials[at], winner]) !== winner || trials[at] === winner,
    );
    Object.assign(plan, winner.dialect);
    for (const key of ['quote', 'hasEscapes'] as const)
      isOpen[key] = ties.some((csv) => csv[key] !== plan[key]);
    seenTo = winner.lastLine;
    return false;
  };
}

type Trial = ReturnType<typeof attempt>;

/** What `dialect` makes of the lines ahead, in a table whose shape may be `known` already. */
function attempt(ahead: Lines, dialect: Dialect, options: ReadOptions, known?: TablePlan) {
  const rows: Row[] = [];
  let failure: LineError | undefined;
  try {
    for (const row of rowsOf(ahead, dialect)) {
      if (row.role !== 'rule' && row.role !== 'footer' && !isBlank(row)) rows.push(row);
      if (ahead.hasSeenEnough) break;
    }
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    failure = error;
  }
  const marked = rows.filter(({ cells }) => cells.some((cell) => isIdentifier(cell, options)));
  const usual = commonWidth(marked.length > 0 ? marked : rows);
  const withName =
    known || dialect.format === 'vertical' ? [] : rows.filter((row) => hasName(row, options));
  /** The header, if the drawing or a name in it leaves no doubt. */
  const header =
    rows.find(({ role }) => role === 'header') ??
    withName.find(({ cells }) => cells.length === usual) ??
    withName[0] ??
    // An export with no rows has only its header.
    rows.find(({ cells }) => rows.length === 1 && marked.length === 0 && cells.some(isIdName));
  const width =
    dialect.format === 'vertical'
      ? dialect.names.length
      : (known?.width ?? header?.cells.length ?? usual);

  const first = marked.find(({ cells }) => cells.length === width)?.cells ?? [];
  const indexes = first.flatMap((cell, at) => (isIdentifier(cell, options) ? at : []));
  const plan = { ...dialect, width, index: known?.index ?? indexes[0] ?? 0, bodyStart: 0 };
  // A line that only an escaped line end has started may have the right width by chance.
  const isTorn = (row: Row) =>
    row.cells.some((cell) => cell.endsWith('\\')) && !marked.includes(row);
  const fits = (row: Row) =>
    row.cells.length === width &&
    !swallowsRow(row, plan, options) &&
    !(marked.length > 0 && isTorn(row));
  const fitting = rows.filter(fits).length;
  const misfits = rows.length - fitting + (failure ? 1 : 0);
  /** In order of weight: the named column, identifiers in cells, a drawing, and rows of one width. */
  const merits = [
    Number(header !== undefined && hasName(header, options)),
    Number(marked.length > 0 && !known),
    marked.length > 0 || known ? marked.filter(fits).length - misfits : 0,
    Number(dialect.format === 'table' && (width > 1 || dialect.isBoxed) && fitting > misfits),
    width > 1 && marked.length === 0 ? fitting - misfits / 2 : 0,
  ];
  return { dialect, rows, marked, width, indexes, header, failure, merits, lastLine: ahead.number };
}

/** Of several that are as good, the first. */
function best(trials: Trial[]): Trial {
  return trials.reduce((leader, trial) => {
    const lead = trial.merits.map((merit, at) => merit - leader.merits[at]).find(Boolean) ?? 0;
    return lead > 0 ? trial : leader;
  });
}

/** Tells a table from a list with stray tabs or a few bad lines. */
function isTable(
  { dialect, rows, marked, width, header, failure }: Trial,
  options: ReadOptions,
): boolean {
  if (dialect.format === 'vertical' || (dialect.format === 'table' && dialect.isBoxed)) return true;
  if (header)
    return (
      width > 1 || rows.some(({ cells }) => isValue(cells[0], options)) || rows.at(-1) === header
    );
  if (width === 1) return false;
  if (failure) return true;
  const hasPair = rows.some(({ cells }) => cells.filter((cell) => trim(cell) !== '').length > 1);
  if (dialect.format === 'csv' && dialect.delimiter === '\t' && !hasPair) return false;
  return marked.length > 0 || rows.filter(({ cells }) => cells.length === width).length > 1;
}

/** Digits that could number a column do not make a header of a row that has them. */
function hasName({ cells }: Row, { column, noHeader }: ReadOptions): boolean {
  if (column === undefined || noHeader || /^\d{1,3}$/.test(column)) return false;
  return named(cells.map(unwrap), column).length > 0;
}

/** The number of cells that most rows have. Of two that are as common, the first. */
function commonWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}
