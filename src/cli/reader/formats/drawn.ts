// The tables that database clients draw. A rule across the table shows where its columns are.
import type { Lines } from '../../input/lines.js';
import { footerOf, isEdge, isRule } from './decoration.js';
import type { Drawing, Row } from './plan.js';

/** What a terminal shows in two columns, and in none. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function* drawnRows(lines: Lines, drawing: Drawing): Generator<Row> {
  const { rule, bar, isBoxed, top, headerLines } = drawing;
  const starts = Array.from(rule.matchAll(/[-=:─━═]+/g), (run) => run.index);
  let goesOn = false;

  const toRow = (text: string, line: number, lastLine: number): Row => {
    const isFooter = line >= top && footerOf(text) !== undefined;
    const isWhole = line < top || isFooter || isRule(text);
    let role: Row['role'] = goesOn ? 'continuation' : undefined;
    if (headerLines.includes(line) && !isWhole) role = 'header';
    else if (isWhole) role = isFooter ? 'footer' : isRule(text) ? 'rule' : undefined;
    goesOn = !isWhole && isContinued(text, starts, drawing);
    const cells = isWhole ? [text] : cut(text, starts, drawing);
    let next = line;
    const cellLines = cells.map((cell) => {
      const start = next;
      if (line < lastLine) next += cell.split('\n').length - 1;
      return start;
    });
    return { cells, line, lastLine, cellLines, role };
  };

  /** The start of a boxed row that a line break in a cell has left open, as mysql prints it. */
  let [open, line] = ['', 0];
  while (lines.next()) {
    const next = lines.whole().replaceAll('┆', '│'); // Polars has the first between its cells.
    if (open && (next.startsWith(`${bar} `) || isEdge(next))) {
      yield toRow(open, line, lines.number - 1);
      open = '';
    }
    const isOpen = isBoxed && (open || next[0] === bar) && !next.trimEnd().endsWith(bar as string);
    if (!open) line = lines.number;
    open = open ? `${open}\n${next}` : next;
    lines.checkLength(open.length, line);
    if (isOpen) continue;
    yield toRow(open, line, lines.number);
    open = '';
  }
  if (open) yield toRow(open, line, lines.number);
}

/** Whether psql shows that a cell goes on in the next line. Its plus sign replaces its padding. */
function isContinued(text: string, starts: number[], { rule, bar }: Drawing): boolean {
  if (!bar) {
    const gaps = [...starts.slice(1).map((start) => start - 1), rule.length];
    return placesIn(text, gaps, rule).some((at) => text[at] === '+' || text[at] === '↵');
  }
  return (
    /[+↵.…][|│║]| \+$|↵$/.test(text) ||
    (/[+.…]$/.test(text) && placesIn(text, [rule.length - 1], rule)[0] < text.length)
  );
}

function cut(text: string, starts: number[], { rule, bar, isBoxed }: Drawing): string[] {
  if (isBoxed && text.trim() === '') return [];
  if (text.trim() === '' || (starts.length === 1 && !isBoxed)) return [text.trim()];
  const places = placesIn(text, [...starts, rule.length], rule);
  const end = places.pop() as number;
  if (bar) {
    const parts = text.split(bar);
    const cells = isBoxed ? parts.slice(1, parts.at(-1)?.trim() ? undefined : -1) : parts;
    // In a row of the right length, too many cells mean a bar within one. Only the positions show which.
    const hasInnerBar = cells.length > starts.length && !text.slice(end).includes(bar);
    if (!hasInnerBar) return cells.length > 0 ? cells.map(tidy) : [text];
  }
  return places.map((start, column) => {
    const cell = text.slice(start, places[column + 1]).trimEnd();
    return tidy(bar && cell.endsWith(bar) ? cell.slice(0, -1) : cell);
  });
}

/** A cell without its padding, or the padded plus sign of one that goes on. */
function tidy(cell: string): string {
  return cell.replace(/ [+↵]$/, '').replace(/^ +|(?<! ) +$/g, '');
}

/** The index in `text` of each place on the rule. Some clients pad by characters, others by width. */
function placesIn(text: string, places: number[], rule: string): number[] {
  if (/^[ -~]*$/.test(text)) return places;
  const characters = [...text];
  const byWidth = characters.length !== rule.length;
  const indexes: number[] = [];
  let index = 0;
  for (const character of characters) {
    if (!byWidth || !ZERO_WIDTH.test(character)) indexes.push(index);
    if (byWidth && WIDE.test(character)) indexes.push(index);
    index += character.length;
  }
  return places.map((place) => indexes[place] ?? text.length);
}
