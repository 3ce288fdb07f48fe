// What the sample shows of a table: how to cut it, how wide it is and where its header stands.
import { named } from '../columns.js';
import { hasTrace, isHeading, isIdentifier, isIdName } from '../looks.js';
import type { Sample } from '../sample.js';
import type { Settings } from '../settings.js';
import type { Source } from '../source.js';
import { trim, unwrap } from '../unwrap.js';
import { delimitedSplitters } from './delimited.js';
import type { Row, Splitter } from './rows.js';
import { ruledSplitters } from './ruled.js';

export interface Survey {
  splitter: Splitter;
  /** The rows of the sample, without rules, footers and blank lines. */
  rows: Row[];
  /** Those of them that have an identifier in a cell. */
  marked: Row[];
  width: number;
  /** The header, if the drawing or a name in it leaves no doubt. */
  header: Row | undefined;
  /** Why the sample could not be cut to its end. */
  failure: unknown;
}

/** Cuts the sample in every likely way, and keeps the one that fits best. */
export function surveyTable(sample: Sample, settings: Settings): Survey {
  const lines = sample.lines();
  const splitters = [...ruledSplitters(lines), ...delimitedSplitters(lines.join('\n'))];
  return splitters
    .map((splitter) => survey(splitter, sample.source(), settings))
    .map((table) => ({ table, merits: meritsOf(table, settings) }))
    .reduce((best, next) => {
      const lead = next.merits.map((merit, i) => merit - best.merits[i]).find(Boolean) ?? 0;
      return lead > 0 ? next : best;
    }).table;
}

/** In order of weight: the column named, identifiers in cells, a drawing, and rows of one width. */
function meritsOf(table: Survey, { column }: Settings): number[] {
  const { splitter, rows, marked, width, header } = table;
  const countFitting = (some: Row[]) => some.filter(({ cells }) => cells.length === width).length;
  return [
    Number(header !== undefined && hasName(header, column)),
    countFitting(marked),
    Number(splitter.isDrawn === true && countFitting(rows) > rows.length / 2),
    width > 1 ? countFitting(rows) : 0,
  ];
}

function survey(splitter: Splitter, source: Source, settings: Settings): Survey {
  const rows: Row[] = [];
  let failure: unknown;
  try {
    for (const batch of splitter.split(source)) rows.push(...batch.filter(hasContent));
  } catch (error) {
    failure = error;
  }
  const marked = rows.filter(({ cells }) => cells.some((cell) => isIdentifier(cell, settings)));
  const widest = commonWidth(marked.length > 0 ? marked : rows);
  const withName = rows.filter((row) => hasName(row, settings.column));
  const header =
    rows.find(({ role }) => role === 'header') ??
    withName.find(({ cells }) => cells.length === widest) ??
    withName[0] ??
    // An export with no rows has only its header.
    rows.find(({ cells }) => rows.length === 1 && marked.length === 0 && cells.some(isIdName));
  return { splitter, rows, marked, width: header?.cells.length ?? widest, header, failure };
}

function hasContent({ cells, role }: Row): boolean {
  return role !== 'rule' && role !== 'footer' && (cells.length > 1 || trim(cells[0]) !== '');
}

function hasName({ cells }: Row, column: Settings['column']): boolean {
  return typeof column === 'string' && named(cells.map(unwrap), column).length > 0;
}

/** The number of cells that most rows have. Of two that are as common, the first. */
function commonWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}

/**
 * The header that only its words show. It stands above every row that may hold an identifier, has
 * words where the identifiers stand, and has no numbers, unless it also has a name such as `id`.
 */
export function guessHeader({ rows, marked, width }: Survey, settings: Settings): Row | undefined {
  const anchors = marked[0]?.cells.flatMap((cell, at) => (isIdentifier(cell, settings) ? at : []));
  const { column, takesNames } = settings;
  const indexes = anchors ?? (typeof column === 'number' && !takesNames ? [column - 1] : []);
  let header: Row | undefined;

  for (const row of rows) {
    const { cells, line } = row;
    if (cells.length !== width) continue;
    if (cells.some(hasTrace)) break;
    const isPaddedTitle = width > 1 && cells.slice(1).every((cell) => trim(cell) === '');
    const hasNumber = cells.some((cell) => /^\s*-?\d[\d.,:/ -]*$/.test(cell));
    if (isPaddedTitle || (hasNumber && !cells.some(isIdName))) continue;
    if (indexes.length === 0 || !indexes.every((at) => isHeading(cells[at] ?? '', settings)))
      continue;
    // Words above a gap were a title. Words right above more words are the header of a bad row.
    if (header && line === header.lastLine + 1) break;
    header = row;
  }
  return header;
}
