// Tries one way of cutting the start of a table, and scores how well it fits.
import { LineError } from '../../failure.js';
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { isIdentifier } from '../../ids/patterns.js';
import { unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import type { Dialect, Row, TablePlan } from '../formats/plan.js';
import { isBlank, rowsOf } from '../formats/rows.js';
import { isIdName } from './cells.js';
import { named } from './columns.js';
import type { ReadOptions } from './options.js';
import { swallowsRow } from './rows.js';

export type Trial = ReturnType<typeof attempt>;

/** An odd number of backslashes at the end. */
const ENDS_IN_ESCAPE = /(?<!\\)(?:\\\\)*\\$/;

/** The rows of data and words in the lines ahead, up to the first that `dialect` cannot cut. */
function sampleRows(ahead: Lines, dialect: Dialect): { rows: Row[]; failure?: LineError } {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(ahead, dialect)) {
      if (row.role !== 'rule' && row.role !== 'footer' && !isBlank(row)) rows.push(row);
      if (ahead.hasSeenEnough) break;
    }
    return { rows };
  } catch (failure) {
    if (failure instanceof LineError) return { rows, failure };
    throw failure;
  }
}

/** What `dialect` makes of the lines ahead, in a table whose shape may be `known` already. */
export function attempt(ahead: Lines, dialect: Dialect, options: ReadOptions, known?: TablePlan) {
  const { rows, failure } = sampleRows(ahead, dialect);
  /** The rows that have an identifier for a cell. */
  const idRows = rows.filter(({ cells }) => cells.some((cell) => isIdentifier(cell, options)));
  const hasIds = idRows.length > 0;
  const usual = usualWidth(rows, idRows, options);
  const withName =
    known || dialect.format === 'vertical' ? [] : rows.filter((row) => hasName(row, options));
  /** Some programs end every row but the header with a delimiter. */
  const endsEmpty = ({ cells: { length } }: Row) =>
    usual > length && rows.every(({ cells }) => cells.slice(length).join('') === '');
  const above = rows[rows.indexOf(idRows[0]) - 1];
  const isShortHeader = above?.cells.length > 1 && above.cells.some(isIdName) && endsEmpty(above);
  /** The header, if the drawing or a name in it leaves no doubt. */
  const header =
    rows.find(({ role }) => role === 'header') ??
    withName.find(({ cells }) => cells.length === usual) ??
    withName[0] ??
    (isShortHeader ? above : undefined) ??
    // An export with no rows has only its header.
    rows.find(({ cells }) => rows.length === 1 && !hasIds && cells.some(isIdName));
  const width =
    dialect.format === 'vertical'
      ? dialect.names.length
      : (known?.width ?? (header && !endsEmpty(header) ? header.cells.length : usual));

  const first = idRows.find(({ cells }) => cells.length === width)?.cells ?? [];
  const indexes = first.flatMap((cell, at) => (isIdentifier(cell, options) ? at : []));
  const plan = {
    ...dialect,
    width,
    names: [],
    withIds: indexes,
    indexes: known?.indexes ?? indexes.slice(0, 1),
    bodyStart: 0,
  };
  // A line that only an escaped line end has started may have the right width by chance.
  const isTorn = (row: Row) =>
    row.cells.some((cell, at) => ENDS_IN_ESCAPE.test(cell) && !row.spans?.[at].isQuoted) &&
    !idRows.includes(row);
  const fits = (row: Row) =>
    row.cells.length === width && !swallowsRow(row, plan, options) && !(hasIds && isTorn(row));
  const fitting = rows.filter(fits).length;
  const fittingLines = rows.filter(fits).reduce((sum, row) => sum + 1 + row.lastLine - row.line, 0);
  const misfits = rows.length - fitting + (failure ? 1 : 0);
  const isDrawn = dialect.format === 'table' && (width > 1 || dialect.isBoxed);
  /** Compared in order: each score only breaks a tie in the scores above it. */
  const scores = [
    Number(header !== undefined && hasName(header, options)), // It finds what --column names.
    Number(hasIds && !known), // It gives identifiers cells of their own,
    hasIds || known ? idRows.filter(fits).length - misfits : 0, // and in rows of one width.
    Number(isDrawn && fitting > misfits), // It follows a drawing.
    width > 1 && !hasIds ? fittingLines - misfits / 2 : 0, // Without identifiers, its rows have one width.
  ];
  return { dialect, rows, idRows, width, indexes, header, failure, scores, lastLine: ahead.number };
}

/** Above 0 if `trial` is better than `other`, and 0 if it is as good. */
export function leadOf(trial: Trial, other: Trial): number {
  return trial.scores.map((score, at) => score - other.scores[at]).find(Boolean) ?? 0;
}

/** Of several that are as good, the first. */
export function best(trials: Trial[]): Trial {
  return trials.reduce((leader, trial) => (leadOf(trial, leader) > 0 ? trial : leader));
}

/** Digits that could number a column do not make a header of a row that has them. */
function hasName({ cells }: Row, { columns, noHeader }: ReadOptions): boolean {
  const names = noHeader ? [] : columns.filter((column) => !/^\d{1,3}$/.test(column));
  return names.some((name) => named(cells.map(unwrap), name).length > 0);
}

/**
 * The number of cells that most rows with an identifier have, along with a row that names one. A tie
 * goes against a row with an identifier inside a cell, which may be two rows that lost their line end.
 */
function usualWidth(rows: Row[], idRows: Row[], options: ReadOptions): number {
  const isGlued = ({ cells }: Row) =>
    cells.some((cell) => holdsIdentifier(cell, options) && !isIdentifier(cell, options));
  const above = rows.slice(0, rows.indexOf(idRows[0]));
  const headers = above.filter(({ cells }) => cells.length > 1 && cells.some(isIdName)).slice(-1);
  const voters = [...idRows.filter((row) => !isGlued(row)), ...headers, ...idRows.filter(isGlued)];
  const counts = new Map<number, number>();
  for (const { cells } of idRows.length > 0 ? voters : rows) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}
