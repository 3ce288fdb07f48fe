// The tables that database clients draw. A rule across the table shows where its columns are.
import { hasTrace, isFooter, isRule } from '../looks.js';
import { checkLength, linesOf, type Source } from '../source.js';
import type { Row, Splitter } from './rows.js';

const BAR = /[|│║]/;
const CORNER = /^\s*[+┌╔╭]/;

/** How psql marks a cell that goes on in the next line. */
const GOES_ON = /[+↵](?:[|│║]|$)/;

/** What a terminal shows in two columns, and in none. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** A client may echo its query between rules, so the table's own need not be the first. */
const MOST_TRIED = 3;

interface Drawing {
  rule: string;
  /** Where each column starts. */
  starts: number[];
  /** What stands between cells, if not only spaces. */
  bar: string | undefined;
  /** Whether bars also stand at both ends of a row. */
  isBoxed: boolean;
  /** The indexes of the table's first line, and of its header. */
  top: number;
  header: number | undefined;
}

/** A splitter for each of the first rules in `lines`. */
export function ruledSplitters(lines: string[]): Splitter[] {
  const rules = [...lines.keys()].filter((index) => isRule(lines[index])).slice(0, MOST_TRIED);
  return rules.flatMap((index) => {
    const drawing = drawingAt(lines, index);
    if (!drawing) return [];
    const isDrawn = drawing.bar !== undefined || drawing.starts.length > 1;
    return { format: 'a table', isDrawn, split: (source: Source) => split(source, drawing) };
  });
}

function drawingAt(lines: string[], index: number): Drawing | undefined {
  const rule = lines[index];
  const isTop = CORNER.test(rule);
  const first = isTop ? index + 1 : index - 1;
  const row = lines[first];
  if (!row?.trim() || (!isTop && hasTrace(row))) return undefined;
  if (isTop && lines.slice(0, index).some((line) => CORNER.test(line) && isRule(line))) {
    return undefined;
  }
  const hasHeader = !isTop || (isRule(lines[index + 2] ?? '') && !hasTrace(row));
  const bar = BAR.exec(row)?.[0];
  return {
    rule,
    starts: Array.from(rule.matchAll(/[-=:─━═]+/g), (run) => run.index),
    bar,
    isBoxed: bar !== undefined && BAR.test(row.trimStart()[0]) && !/^\s*[-=─━═]/.test(rule),
    top: Math.min(index, first),
    header: hasHeader ? first : undefined,
  };
}

function* split(source: Source, drawing: Drawing): Generator<Row[], void> {
  const { bar, isBoxed, top, header } = drawing;
  let number = source.firstLine - 1;
  let goesOn = false;
  /** The start of a boxed row that a line break in a cell has left open, as mysql prints it. */
  let open: { text: string; line: number } | undefined;

  const toRow = (text: string, line: number, lastLine: number): Row => {
    const index = line - source.firstLine;
    const role = roleOf(text, index) ?? (goesOn ? 'continuation' : undefined);
    goesOn = GOES_ON.test(text) || (!bar && /\s\+\S|\+\s/.test(text));
    return { cells: index < top ? [text] : cut(text, drawing), line, lastLine, role };
  };
  const roleOf = (text: string, index: number): Row['role'] => {
    if (index === header) return 'header';
    if (isRule(text)) return 'rule';
    return index >= top && isFooter(text) ? 'footer' : undefined;
  };

  for (const lines of linesOf(source)) {
    const rows: Row[] = [];
    for (const next of lines) {
      number++;
      if (open && (next.startsWith(`${bar} `) || (CORNER.test(next) && isRule(next)))) {
        rows.push(toRow(open.text, open.line, number - 1));
        open = undefined;
      }
      const { text, line } = open
        ? { ...open, text: `${open.text}\n${next}` }
        : { text: next, line: number };
      checkLength(source, line, text.length);
      const isOpen = isBoxed && text[0] === bar && !text.trimEnd().endsWith(bar);
      open = isOpen ? { text, line } : undefined;
      if (!isOpen) rows.push(toRow(text, line, number));
    }
    yield rows;
  }
  if (open && !source.isCut) yield [toRow(open.text, open.line, number)];
}

function cut(text: string, drawing: Drawing): string[] {
  const { starts, bar, isBoxed } = drawing;
  if (text.trim() === '' || (starts.length === 1 && !isBoxed)) return [text.trim()];
  if (bar) {
    const parts = text.split(bar);
    const cells = isBoxed ? parts.slice(1, parts.at(-1)?.trim() ? undefined : -1) : parts;
    // More cells than columns means a bar within a cell, and then only the places can tell.
    if (cells.length <= starts.length) return cells.length > 0 ? cells.map(tidy) : [text];
  }
  const places = placesIn(text, drawing);
  return places.map((start, column) => {
    const cell = text.slice(start, places[column + 1]).trimEnd();
    return tidy(bar && cell.endsWith(bar) ? cell.slice(0, -1) : cell);
  });
}

/** A cell without its padding, or the padded mark of one that goes on. */
function tidy(cell: string): string {
  return cell.replace(/ [+↵]$/, '').replace(/^ +| +$/g, '');
}

/** The index in `text` of each column. Some clients pad by characters, and others by width. */
function placesIn(text: string, { rule, starts }: Drawing): number[] {
  if (/^[ -~]*$/.test(text)) return starts;
  const characters = [...text];
  const byWidth = characters.length !== rule.length;
  const indexes: number[] = [];
  let index = 0;
  for (const character of characters) {
    if (!byWidth || !ZERO_WIDTH.test(character)) indexes.push(index);
    if (byWidth && WIDE.test(character)) indexes.push(index);
    index += character.length;
  }
  return starts.map((start) => indexes[start] ?? text.length);
}
