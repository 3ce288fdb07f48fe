// Reads one column of a table.
import { quote } from '../../../errors.js';
import { counted } from '../../output/text.js';
import { type Column, chooseColumn, describeColumn } from '../columns.js';
import { isValue } from '../list.js';
import { hasTrace, isFooter, isIdentifier, isRule } from '../looks.js';
import type { Sample } from '../sample.js';
import type { Settings } from '../settings.js';
import type { Layout, Sink, Trimming } from '../sink.js';
import { trim, unwrap } from '../unwrap.js';
import { countLineBreaks, type Row } from './rows.js';
import { guessHeader, type Survey, surveyTable } from './survey.js';

interface Shape {
  width: number;
  /** The index of the column to read. */
  index: number;
  header: Row | undefined;
  /** The first line below the title and the header. */
  bodyStart: number;
}

/** How to read the input as a table, if it is one. */
export function tableLayout(sample: Sample, settings: Settings): Layout | undefined {
  const table = surveyTable(sample, settings);
  const { splitter, rows, width, failure } = table;
  if (rows.length === 0 && !failure) return undefined;
  if (settings.column === undefined && !isTable(table, settings)) return undefined;
  if (failure) throw failure;

  const header = table.header ?? guessHeader(table, settings);
  const firstRow = rows.find(({ cells }) => cells.length === width || cells.some(hasTrace));
  const bodyStart = header ? header.lastLine + 1 : (firstRow?.line ?? 0);
  const body = rows.filter((row) => row.line >= bodyStart || table.marked.includes(row));
  const fitting = body.filter(({ cells }) => cells.length === width);
  const columns: Column[] = Array.from({ length: width }, (_, at) => ({
    name: header && unwrap(header.cells[at]),
    cells: fitting.map(({ cells }) => cells[at]),
  }));

  // With no row, or no second column, there is nothing to choose.
  const isObvious = settings.column === undefined && (body.length === 0 || width === 1);
  const index = isObvious ? 0 : chooseColumn(sample.name, columns, settings);
  return {
    description:
      body.length > 0 ? describeColumn(columns, index, splitter.format) : splitter.format,
    read(sink) {
      const readRow = rowReader({ width, index, header, bodyStart }, settings, sink);
      for (const batch of splitter.split(sample.all())) {
        for (const row of batch) readRow(row);
        if (batch.length > 0) sink.reached(batch[batch.length - 1].lastLine);
      }
    },
  };
}

/** Tells a table from a list with stray tabs or a few bad lines. */
function isTable(table: Survey, settings: Settings): boolean {
  const { splitter, rows, marked, width, header, failure } = table;
  const holdsValue = ({ cells }: Row) => isValue(unwrap(cells[0]), settings);
  if (header) return width > 1 || rows.some(holdsValue) || rows.at(-1) === header;
  if (width === 1) return false;
  if (failure) return true;
  const hasPair = rows.some(({ cells }) => cells.filter((cell) => trim(cell) !== '').length > 1);
  if (splitter.format === 'TSV' && !hasPair) return false;
  return marked.length > 0 || rows.filter(({ cells }) => cells.length === width).length > 1;
}

function rowReader(shape: Shape, settings: Settings, sink: Sink): (row: Row) => void {
  const { width, index, header, bodyStart } = shape;
  const heading = header?.cells[index];
  let isBelowFooter = false;

  const mayBeIdentifier = (cell: string): boolean =>
    isIdentifier(cell, settings) || (hasTrace(cell) && !/\s/.test(trim(cell)));

  const trimmingOf = ({ cells, line, role }: Row): Trimming | undefined => {
    if (role && role !== 'continuation') return role;
    if (line === header?.line) return 'header';
    if (line < bodyStart) {
      return cells.some(mayBeIdentifier) ? undefined : 'title';
    }
    if (width === 1 && settings.takesNames) return undefined; // A name may be any of those below.
    const text = cells.join(' ');
    if (text === header?.cells.join(' ')) return 'header';
    return isRule(text) ? 'rule' : isFooter(text) ? 'footer' : undefined;
  };

  const readCell = ({ cells, line, lastLine }: Row): void => {
    const breaks = lastLine === line ? 0 : countLineBreaks(cells.slice(0, index).join(''));
    sink.cell(cells[index], line + breaks);
  };

  const readOddRow = (row: Row): void => {
    const { cells, line, role } = row;
    if (cells.length === 1 && trim(cells[0]) === '' && role !== 'continuation') {
      if (width === 1 && line >= bodyStart && !isBelowFooter) readCell(row);
      return;
    }
    const trimming = trimmingOf(row);
    isBelowFooter = trimming === 'footer';
    if (trimming) {
      sink.passOver(trimming, line);
    } else if (
      settings.takesNames &&
      role === 'continuation' &&
      cells[index] &&
      cells.includes('')
    ) {
      sink.fault(cells[index], line, 'the name goes on from the line above: export CSV instead');
    } else if (cells.length === width || isIdentifier(cells[index] ?? '', settings)) {
      if (role !== 'continuation' || cells[index] !== '') readCell(row);
    } else {
      const text = cells.join(' ');
      const counts = `${counted(cells.length, 'cell')}, and the table has ${width}`;
      sink.fault(text, line, `the row ${quote(text)} has ${counts}`);
    }
  };

  return (row) => {
    const { cells } = row;
    const isUsual = width > 1 && cells.length === width && row.line >= bodyStart && !row.role;
    if (isUsual && cells[index] !== heading && cells[index][0] !== '-') readCell(row);
    else readOddRow(row);
  };
}
