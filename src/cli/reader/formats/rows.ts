// Cuts lines into rows, in any dialect.
import { trim } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import { csvRow } from './csv.js';
import { drawnRows } from './drawn.js';
import type { Dialect, Row } from './plan.js';
import { verticalRows } from './vertical.js';

export function* rowsOf(lines: Lines, dialect: Dialect): Generator<Row> {
  if (dialect.format === 'table') return yield* drawnRows(lines, dialect);
  if (dialect.format === 'vertical') return yield* verticalRows(lines, dialect);
  while (lines.next()) yield dialect.format === 'csv' ? csvRow(lines, dialect) : listRow(lines);
}

/** The current line, as the one cell of a row. */
export function listRow(lines: Lines): Row {
  lines.checkShort();
  const { number: line, offset: start } = lines;
  const text = lines.text();
  const spans = [{ start, end: start + text.length, isQuoted: false }];
  return { cells: [text], line, lastLine: line, spans };
}

export function isBlank({ cells }: Row): boolean {
  return cells.length <= 1 && trim(cells[0] ?? '') === '';
}
