// Judges a row that is out of the ordinary: what it is, and whether an identifier may be hiding in it.
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { hasTrace, isIdentifier, type Wanted } from '../../ids/patterns.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import { counted } from '../../output/text.js';
import { footerOf, isRule } from '../formats/decoration.js';
import type { Row, TablePlan } from '../formats/plan.js';
import { isBug } from './cells.js';
import type { ReadOptions } from './options.js';

export const textOf = (row: Row): string => row.cells.map(unwrap).join(' ');

/** Whether a line within the cells of `row` has a whole identifier in the very place of a row's. */
export function swallowsRow(row: Row, plan: TablePlan, wanted: Wanted): boolean {
  if (row.line === row.lastLine) return false;
  const [index] = plan.indexes;
  if (plan.format === 'vertical') {
    // Another result starts after a blank line, and has other names.
    const lines = row.cells.flatMap((cell) => cell.split('\n\n').slice(1).join('\n').split('\n'));
    return lines.some((line) => isIdentifier(plan.field.exec(line)?.[2] ?? '', wanted));
  }
  if (plan.format !== 'csv' || plan.quote === '' || plan.width === 1) return false;
  const ownLine = row.cells.slice(0, index).join('').split('\n').length - 1;
  const lines = row.cells.join(plan.delimiter).split('\n');
  // After the comma of a sentence there is a space, and in most tables there is none.
  const isPadded = (cell = '') => cell[0] === ' ';
  return lines.some((line, at) => {
    const cells = line.split(plan.delimiter);
    if (at === ownLine || cells.length < plan.width) return false;
    // A row with a delimiter too many has its identifier further on, or torn in two.
    const [cell, fromEnd] = [cells[index], cells[cells.length - plan.width + index]];
    return [cell, fromEnd, cells.slice(index, index + 2).join('')].some(
      (one = '') => isIdentifier(one, wanted) && isPadded(one) === isPadded(row.cells[index]),
    );
  });
}

/** A title may mention an identifier, but only after other words, and only above a header. */
function isTitle({ cells }: Row, { header }: TablePlan, wanted: Wanted): boolean {
  const isDamaged = (cell: string) => hasTrace(cell, wanted) && !/\s/.test(trim(cell));
  const isValue = (cell: string) => isDamaged(cell) || isIdentifier(cell, wanted);
  if (isBug(cells[0]) || cells.some(isValue)) return false;
  if (!cells.some((cell) => holdsIdentifier(cell, wanted))) return true;
  const [firstWord] = trim(cells[0]).split(/\s/, 1);
  return header !== undefined && cells.length === 1 && !holdsIdentifier(firstWord, wanted);
}

/** What `row` is, unless it is a record. */
export function roleOf(row: Row, plan: TablePlan, options: ReadOptions): Row['role'] | 'title' {
  const { cells, line, role } = row;
  const { header, width } = plan;
  if (line === header?.line) return 'header';
  if (role && (role !== 'header' || header)) return role;
  if (line < plan.bodyStart) return isTitle(row, plan, options) ? 'title' : undefined;
  if (width === 1 && options.takesNames) return undefined; // A name may be any of those below.
  const text = textOf(row);
  if (header && text === textOf(header)) return 'header';
  if (cells[plan.indexes[0]]?.trim() === '') return undefined;
  if (plan.format !== 'list' && isRule(text)) return 'rule';
  return options.takesNames && cells.length === width ? undefined : footerOf(text) && 'footer';
}

/** Why the wanted cells of a record cannot be trusted to be its only values. */
export function doubtOf(row: Row, plan: TablePlan, options: ReadOptions): string | undefined {
  const { cells } = row;
  const { format, width, indexes } = plan;
  if (options.quote === undefined && swallowsRow(row, plan, options)) {
    if (format === 'vertical') return 'runs on into a record with other columns';
    return `has quotes around another whole row: --quote none reads both, and --quote '"' only one`;
  }
  const isBroken =
    row.role === 'continuation' ? cells.includes('') : cells[indexes[0]]?.includes('\n');
  if (options.takesNames && format !== 'csv' && isBroken) {
    return 'has a name on several lines: export CSV instead';
  }
  if (cells.length === width || indexes.every((at) => isInPlace(at, cells, plan, options))) {
    return undefined;
  }
  return `has ${counted(cells.length, 'cell')}, and the table has ${width}`;
}

/** In a row of another width: whether the cell at `index` is the wanted one, and the only one. */
function isInPlace(index: number, cells: string[], plan: TablePlan, wanted: Wanted): boolean {
  const { width, withIds } = plan;
  const cell = cells[index];
  if (cell === undefined) return false;
  const holds = (other: string) => holdsIdentifier(other, wanted) || isIdentifier(other, wanted);
  // Two rows that lost their line end share a cell, and the second may be empty after its identifier.
  const last = cells[width - 1];
  const mayBeTwoRows =
    cells.length === 2 * width - 1 && !(withIds.includes(width - 1) && isIdentifier(last, wanted));
  if ((mayBeTwoRows && holds(last)) || cells.slice(width).some((extra) => trim(extra) !== '')) {
    return isIdentifier(cell, wanted) && !cells.toSpliced(index, 1).some(holds);
  }
  // Missing or empty cells at the end hide nothing, unless the identifier has moved along the row.
  const whereItMoves = cells.length < width ? cells.slice(0, index) : cells.slice(index + 1);
  return isIdentifier(cell, wanted) || (cells.length > 1 && !whereItMoves.some(holds));
}
