// Accounts for every row of a list or a table. A row is a record, a blank, a title, a header, a rule
// or a footer. A record in which an identifier may be hiding is a finding.
import { quote } from '../../errors.js';
import { hasTrace, holdsIdentifier, isIdentifier, type Wanted } from '../ids/patterns.js';
import { trim, unwrap } from '../ids/unwrap.js';
import type { Lines } from '../input/lines.js';
import { counted } from '../output/text.js';
import type { Account } from './account.js';
import { csvRows } from './formats/csv.js';
import { drawnRows } from './formats/drawn.js';
import { listRows } from './formats/list.js';
import { verticalRows } from './formats/vertical.js';
import type { Dialect, Row, TablePlan } from './plan.js';
import { footerOf, isBug, isRule } from './words.js';

/** `before` sees each line of a list or each row of CSV first, and says whether it has dealt with it. */
export function rowsOf(
  lines: Lines,
  dialect: Dialect,
  index = 0,
  before?: (lines: Lines) => boolean,
): Iterable<Row> {
  if (dialect.format === 'list') return listRows(lines, before);
  if (dialect.format === 'csv') return csvRows(lines, dialect, index, before);
  if (dialect.format === 'table') return drawnRows(lines, dialect, index);
  return verticalRows(lines, dialect, index);
}

export function isBlank({ cells }: Row): boolean {
  return cells.length <= 1 && trim(cells[0] ?? '') === '';
}

function mayBeIdentifier(cell: string, wanted: Wanted): boolean {
  return isIdentifier(cell, wanted) || (hasTrace(cell) && !/\s/.test(trim(cell)));
}

/** Whether the quotes of a record enclose what would be another row without them. */
export function swallowsRow(row: Row, plan: TablePlan, wanted: Wanted): boolean {
  if (plan.format !== 'csv' || plan.quote === '' || plan.width === 1) return false;
  const { delimiter, width, index } = plan;
  // Tabs are rare in text, so between quotes they are more likely to part the cells of a row.
  const hasTabs = delimiter === '\t';
  if (hasTabs && row.cells.some((cell) => cell.includes('\t') && holdsIdentifier(cell)))
    return true;
  if (row.line === row.lastLine) return false;
  const ownLine = row.cells.slice(0, index).join('').split('\n').length - 1;
  const lines = row.cells.join(delimiter).split('\n');
  return lines.some((line, at) => {
    const cells = line.split(delimiter);
    if (at === ownLine || cells.length < width) return false;
    const candidates = [cells[index], cells[cells.length - width + index]];
    return hasTabs || candidates.some((cell) => mayBeIdentifier(cell, wanted));
  });
}

export function accountFor(rows: Iterable<Row>, plan: TablePlan, account: Account): void {
  const { format, width, index, header, bodyStart } = plan;
  const { options, sink } = account;
  const textOf = (row: Row) => row.cells.map(unwrap).join(' ');
  const headerText = header && textOf(header);
  const records = () => account.values + account.empties;
  /** How many records lie above the last footer and the last header, and the blanks not counted. */
  let [atFooter, atHeader, blanks] = [0, 0, 0];
  let isBelowFooter = false;

  const isOrHoldsIdentifier = (cell: string) =>
    holdsIdentifier(cell) || isIdentifier(cell, options);

  /** A title may mention an identifier, but only in a sentence, and only above a header. */
  const isTitle = ({ cells }: Row): boolean =>
    !isBug(cells[0]) &&
    !cells.some((cell) => mayBeIdentifier(cell, options)) &&
    (!cells.some(holdsIdentifier) || (header !== undefined && cells.length === 1));

  const roleOf = (row: Row): Row['role'] | 'title' => {
    const { cells, line, role } = row;
    if (line === header?.line) return 'header';
    if (role && role !== 'header') return role;
    if (line < bodyStart) return isTitle(row) ? 'title' : undefined;
    if (width === 1 && options.takesNames) return undefined; // A name may be any of those below.
    const text = textOf(row);
    if (text === headerText) return 'header';
    if (cells[index]?.trim() === '') return undefined;
    if (format !== 'list' && isRule(text)) return 'rule';
    return footerOf(text) && 'footer';
  };

  const checkFooter = (row: Row): void => {
    const text = textOf(row).trim();
    const stated = footerOf(text)?.rows;
    const counts = [records() - atFooter, records() - atHeader];
    const isCut = options.skip && !header && atFooter === 0;
    if (
      stated !== undefined &&
      !isCut &&
      !counts.some((n) => n <= stated && stated <= n + blanks)
    ) {
      const reason = `the footer says ${counted(stated, 'row')}, and the table has ${counts[0]}`;
      account.fault(text, row.line, reason);
    }
    [atFooter, atHeader, blanks] = [records(), records(), 0];
  };

  /** Why the wanted cell of a record cannot be trusted to be its only value. */
  const doubtOf = (row: Row): string | undefined => {
    const { cells } = row;
    const cell = cells[index] ?? '';
    if (options.quote === undefined && swallowsRow(row, plan, options)) {
      return `has quotes around another whole row: --quote none reads both, and --quote '"' only one`;
    }
    const isBroken = row.role === 'continuation' ? cells.includes('') : cell.includes('\n');
    if (options.takesNames && format !== 'csv' && isBroken) {
      return 'has a name on several lines: export CSV instead';
    }
    if (cells.length === width) return undefined;
    // A lost line end glues the next identifier to the end of a cell.
    const hides = (other: string, at: number) =>
      at !== index &&
      (isOrHoldsIdentifier(other) || isIdentifier(other.slice(-cell.length), options));
    if (isIdentifier(cell, options) && !cells.some(hides)) return undefined;
    return `has ${counted(cells.length, 'cell')}, and the table has ${width}`;
  };

  const readUnusual = (row: Row): void => {
    const { cells, line } = row;
    if (isBlank(row)) {
      // Under the header of a single column, a blank line is a NULL. Elsewhere it is only a gap.
      if (width > 1 || cells.length === 0 || line < bodyStart || isBelowFooter || row.role) return;
      if (format === 'list' && !header) blanks++;
      else account.empty(line);
      return;
    }
    const role = roleOf(row);
    isBelowFooter = role === 'footer';
    if (role === 'footer') checkFooter(row);
    if (role === 'header') atHeader = records();
    if (role === 'header' && cells.some(isOrHoldsIdentifier)) {
      account.fault(textOf(row), line, `the header holds an identifier: --skip ${line} skips it`);
    } else if (role && role !== 'continuation') {
      account.passOver(role, line);
    } else if (!role || cells[index] !== '') {
      const doubt = doubtOf(row);
      if (doubt) account.fault(textOf(row), line, `the row ${quote(textOf(row))} ${doubt}`);
      else account.cell(cells[index], row.valueLine, row.span);
    }
  };

  const heading = header && unwrap(header.cells[index]);
  for (const row of rows) {
    const { cells, line } = row;
    const text = cells.length === width && !row.role ? unwrap(cells[index]) : '';
    // Most rows are spared the tests above: no NULL, rule or footer starts with so long a word.
    const isPlain = line === row.lastLine && text !== heading && /^\w\S{9}/.test(text);
    if (isPlain && line >= bodyStart && !swallowsRow(row, plan, options)) {
      account.value(cells[index], row.valueLine, row.span);
    } else {
      readUnusual(row);
    }
    sink.reached?.(row.lastLine);
  }
}
