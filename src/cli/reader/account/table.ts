// Accounts for every row of a list or a table. A row is a record, a blank, a title, a header, a rule
// or a footer. A record in which an identifier may be hiding is a finding.
import { quote } from '../../../errors.js';
import { unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import { counted } from '../../output/text.js';
import { quotingDetector } from '../detect/quoting.js';
import { doubtOf, roleOf, textOf } from '../detect/rows.js';
import { csvRow, plainCells } from '../formats/csv.js';
import { footerOf } from '../formats/decoration.js';
import type { Csv, Row, TablePlan } from '../formats/plan.js';
import { isBlank, listRow, rowsOf } from '../formats/rows.js';
import type { Account } from './account.js';

export function readTable(lines: Lines, plan: TablePlan, account: Account): void {
  const readRow = rowReader(plan, account);
  if (plan.format === 'csv') {
    const planAt = quotingDetector(plan, account.options);
    while (lines.next()) {
      const current = planAt(lines);
      account.plan = current;
      if (!takesFromBytes(lines, current, account)) readRow(csvRow(lines, current));
    }
  } else if (plan.format === 'list') {
    while (lines.next()) {
      if (lines.isPartial || !account.shortcut(lines, lines.start, lines.end))
        readRow(listRow(lines));
    }
  } else {
    for (const row of rowsOf(lines, plan)) readRow(row);
  }
}

/** Takes a plain row straight from its bytes, if the sink can. */
function takesFromBytes(lines: Lines, plan: TablePlan & Csv, account: Account): boolean {
  const index = plan.indexes[0];
  const starts = account.sink.shortcut && lines.number >= plan.bodyStart && plainCells(lines, plan);
  if (!starts || starts.length !== plan.width + 1) return false;
  if (!account.shortcut(lines, starts[index], starts[index + 1] - 1)) return false;
  for (let at = 0; at < plan.width; at++) {
    const start = starts[at];
    const end = starts[at + 1] - 1;
    if (at === index || end - start <= account.others.ignoresUpTo(at)) continue;
    account.others.add(lines.bytes.toString('latin1', start, end), lines.number, at);
  }
  return true;
}

function rowReader(first: TablePlan, account: Account): (row: Row) => void {
  const { format, width, indexes, header, bodyStart } = first;
  const { options, sink } = account;
  const [index] = indexes;
  const heading = header && unwrap(header.cells[index] ?? '');
  /** Under the header of a single column, a blank line is a NULL. Elsewhere it is only a gap. */
  const isBlankNull = format !== 'list' || header !== undefined;
  const records = () => (account.values + account.empties) / indexes.length;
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

  const readRecord = ({ cells, line, cellLines, spans }: Row): void => {
    for (let at = 0; at < cells.length; at++) {
      const ownLine = cellLines?.[at] ?? line;
      if (indexes.includes(at)) account.cell(cells[at], ownLine, spans?.[at]);
      else account.others.add(cells[at], ownLine, at);
    }
  };

  const readUnusual = (row: Row): void => {
    const { cells, line } = row;
    const plan = account.plan as TablePlan;
    const role = roleOf(row, plan, options);
    isBelowFooter = role === 'footer';
    if (role === 'footer') checkFooter(row);
    if (role === 'header') atHeader = records();
    if (role && role !== 'continuation') {
      account.skip(role, line);
      for (const cell of cells) sink.other?.(cell, line);
    } else if (!role || cells[index] !== '') {
      const doubt = doubtOf(row, plan, options);
      if (doubt) account.fault(textOf(row), line, `the row ${quote(textOf(row))} ${doubt}`);
      else readRecord(row);
    }
  };

  return (row) => {
    const { cells, line } = row;
    const text = cells.length === width && !row.role ? unwrap(cells[index]) : '';
    // Most rows are spared the tests above: no NULL, rule or footer starts with so long a word.
    const isPlain = line === row.lastLine && text !== heading && /^\w\S{9}/.test(text);
    if (isPlain && line >= bodyStart) readRecord(row);
    else if (isBlank(row)) readBlank(row);
    else readUnusual(row);
    sink.reached?.(row.lastLine);
  };
}
