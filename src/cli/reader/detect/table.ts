// Cuts the start of a table in every likely way, and keeps the way that fits best.
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { hasTrace, isIdentifier } from '../../ids/patterns.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import type { Dialect, TablePlan } from '../formats/plan.js';
import { chooseColumns } from './columns.js';
import { guessHeader, isValue } from './header.js';
import type { ReadOptions } from './options.js';
import { attempt, best, type Trial } from './trial.js';

/** The plan for a table, unless the input is a list after all. */
export function detectTable(
  lines: Lines,
  dialects: Dialect[],
  options: ReadOptions,
): TablePlan | undefined {
  const { format, takesNames } = options;
  const isNamed = options.columns.length > 0;
  const { name } = lines.input;
  if (dialects.length === 0) throw new Error(`${name} is not what --input ${format} reads`);
  const trial = best(dialects.map((dialect) => attempt(lines.peek(), dialect, options)));
  const { dialect, rows, idRows, width, indexes, failure } = trial;
  if (rows.length === 0 && !failure) return undefined;
  if (!isNamed && !format && !isTable(trial, options)) return undefined;
  if (failure) throw failure;

  // Where no identifier shows which cell of the header must be words, a number after --column does.
  const numbered = options.columns.map((column) => Number(column) - 1).filter((at) => at < width);
  const headed = idRows.length === 0 && !takesNames && numbered.length > 0 ? numbered : indexes;
  const mayHaveHeader = !options.noHeader && dialect.format !== 'vertical';
  const header = mayHaveHeader
    ? (trial.header ?? guessHeader(rows, width, headed, options))
    : undefined;
  const firstRow = rows.find(
    ({ cells }) => cells.length === width || cells.some((cell) => hasTrace(cell, options)),
  );
  const bodyStart = header ? header.lastLine + 1 : options.noHeader ? 0 : (firstRow?.line ?? 0);
  const body = rows.filter(
    (row) =>
      row.role !== 'header' && row !== header && (row.line >= bodyStart || idRows.includes(row)),
  );
  const isGlued = header?.cells.some((cell) => holdsIdentifier(cell, options));
  if (header && isGlued && !body.some(({ cells }) => cells.length >= header.cells.length)) {
    throw lines.failure(
      'the header has an identifier, and no row is as long: is a line end lost?',
      header.line,
    );
  }
  const full = body.filter(({ cells }) => cells.length === width);
  const names = dialect.format === 'vertical' ? dialect.names : (header?.cells.map(unwrap) ?? []);
  const columns = Array.from({ length: width }, (_, at) => ({
    name: names[at],
    cells: full.map(({ cells }) => cells[at]),
  }));

  // With no row, or no second column, there is nothing to choose.
  const isObvious = !isNamed && (body.length === 0 || width === 1);
  const chosen = isObvious ? [0] : chooseColumns(name, columns, options);
  const withIds = [...columns.keys()].filter((at) =>
    columns[at].cells.some((cell) => isIdentifier(cell, options)),
  );
  return { ...dialect, width, header, names, bodyStart, indexes: chosen, withIds };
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
