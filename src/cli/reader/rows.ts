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
import type { ReadOptions } from './options.js';
import type { Dialect, Row, TablePlan } from './plan.js';
import { footerOf, isBug, isRule } from './words.js';

/** `before` sees each line of a list or each row of CSV first. It may take a line, by returning true. */
export function rowsOf(
  lines: Lines,
  dialect: Dialect,
  index = 0,
  before?: (lines: Lines) => unknown,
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
  return isIdentifier(cell, wanted) || (hasTrace(cell, wanted) && !/\s/.test(trim(cell)));
}

/** Whether the quotes of a record enclose what would be another row without them. */
export function swallowsRow(row: Row, plan: TablePlan, wanted: Wanted): boolean {
  if (plan.format !== 'csv' || plan.quote === '' || plan.width === 1) return false;
  const { delimiter, width, index } = plan;
  // Tabs are rare in text, so between quotes they are more likely to separate the cells of a row.
  const hasTabs = delimiter === '\t';
  if (hasTabs && row.cells.some((cell) => cell.includes('\t') && holdsIdentifier(cell, wanted)))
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

function isOrHoldsIdentifier(cell: string, wanted: Wanted): boolean {
  return holdsIdentifier(cell, wanted) || isIdentifier(cell, wanted);
}

const textOf = (row: Row): string => row.cells.map(unwrap).join(' ');

/** A title may mention an identifier, but only after other words, and only above a header. */
function isTitle({ cells }: Row, { header }: TablePlan, wanted: Wanted): boolean {
  if (isBug(cells[0]) || cells.some((cell) => mayBeIdentifier(cell, wanted))) return false;
  if (!cells.some((cell) => holdsIdentifier(cell, wanted))) return true;
  const [firstWord] = trim(cells[0]).split(/\s/, 1);
  return header !== undefined && cells.length === 1 && !holdsIdentifier(firstWord, wanted);
}

/** What `row` is, unless it is a record. */
function roleOf(row: Row, plan: TablePlan, options: ReadOptions): Row['role'] | 'title' {
  const { cells, line, role } = row;
  const { header, width } = plan;
  if (line === header?.line) return 'header';
  if (role && role !== 'header') return role;
  if (line < plan.bodyStart) return isTitle(row, plan, options) ? 'title' : undefined;
  if (width === 1 && options.takesNames) return undefined; // A name may be any of those below.
  const text = textOf(row);
  if (header && text === textOf(header)) return 'header';
  if (cells[plan.index]?.trim() === '') return undefined;
  if (plan.format !== 'list' && isRule(text)) return 'rule';
  return options.takesNames && cells.length === width ? undefined : footerOf(text) && 'footer';
}

/** Why the wanted cell of a record cannot be trusted to be its only value. */
function doubtOf(row: Row, plan: TablePlan, options: ReadOptions): string | undefined {
  const { cells } = row;
  const { format, width, index } = plan;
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
    (isOrHoldsIdentifier(other, options) || isIdentifier(other.slice(-cell.length), options));
  if (isIdentifier(cell, options) && !cells.some(hides)) return undefined;
  return `has ${counted(cells.length, 'cell')}, and the table has ${width}`;
}

export function accountFor(rows: Iterable<Row>, plan: TablePlan, account: Account): void {
  const { format, width, index, header, bodyStart } = plan;
  const { options, sink } = account;
  /** Under the header of a single column, a blank line is a NULL. Elsewhere it is only a gap. */
  const isBlankNull = format !== 'list' || header !== undefined;
  const records = () => account.values + account.empties;
  /** How many records lie above the last footer and the last header, and the blanks since that footer. */
  let [atFooter, atHeader, blanks] = [0, 0, 0];
  let isBelowFooter = false;

  const readBlank = ({ cells, line, role }: Row): void => {
    if (width > 1 || cells.length === 0 || line < bodyStart || isBelowFooter || role) return;
    blanks++;
    if (isBlankNull) account.empty(line);
  };

  /** A footer may count a blank line or not: psql prints one for a NULL, and sqlcmd as a gap. */
  const checkFooter = (row: Row): void => {
    const text = textOf(row).trim();
    const stated = footerOf(text)?.rows;
    const counts = [records() - atFooter, records() - atHeader];
    const least = counts.map((count) => (isBlankNull ? count - blanks : count));
    const isRight = stated === undefined || least.some((n) => n <= stated && stated <= n + blanks);
    const isTopSkipped = options.skip && !header && atFooter === 0;
    if (!isRight && !isTopSkipped) {
      const reason = `the footer says ${counted(stated, 'row')}, and the table has ${counts[0]}`;
      account.fault(text, row.line, reason);
    }
    [atFooter, atHeader, blanks] = [records(), records(), 0];
  };

  const readUnusual = (row: Row): void => {
    const { cells, line } = row;
    const role = roleOf(row, plan, options);
    isBelowFooter = role === 'footer';
    if (role === 'footer') checkFooter(row);
    if (role === 'header') atHeader = records();
    if (role === 'header' && cells.some((cell) => isOrHoldsIdentifier(cell, options))) {
      account.fault(textOf(row), line, `the header holds an identifier: --skip ${line} skips it`);
    } else if (role && role !== 'continuation') {
      account.skip(role, line);
    } else if (!role || cells[index] !== '') {
      const doubt = doubtOf(row, plan, options);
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
    } else if (isBlank(row)) {
      readBlank(row);
    } else {
      readUnusual(row);
    }
    sink.reached?.(row.lastLine);
  }
}
