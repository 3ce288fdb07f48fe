// CSV and its relatives. A quote counts only at the start of a cell, and is doubled within one.
import { trim } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import type { Csv, Row } from '../plan.js';

const ADVICE = '; if quotes are only text here, give --quote none';

/** `before` may change `csv` ahead of each row. */
export function* csvRows(
  lines: Lines,
  csv: Csv,
  index: number,
  before?: (lines: Lines) => unknown,
): Generator<Row> {
  while (lines.next()) {
    before?.(lines);
    yield readRow(lines, csv, index);
  }
}

function readRow(lines: Lines, { delimiter, quote, hasEscapes }: Csv, index: number): Row {
  const line = lines.number;
  const row: Row = { cells: [], line, lastLine: line, valueLine: line, span: undefined };
  let text = lines.whole();
  let length = text.length;

  for (let at = 0; at <= text.length; at += delimiter.length) {
    const isQuoted = at < text.length && text[at] === quote;
    if (isQuoted) at++;
    const start = lines.offset + at;
    if (row.cells.length === index) row.valueLine = lines.number;

    let cell = '';
    for (;;) {
      const end = find(text, isQuoted ? quote : delimiter, at, hasEscapes);
      cell += text.slice(at, end);
      at = end;
      if (end < text.length) {
        if (!isQuoted || end + 1 === text.length || text[end + 1] !== quote) break;
        cell += quote;
        at += 2;
      } else {
        if (!isQuoted && !(hasEscapes && isEscaped(text, end))) break;
        cell += lines.ending();
        if (!lines.next()) throw lines.failure(`a quoted cell has no closing quote${ADVICE}`, line);
        [text, at] = [lines.whole(), 0];
        length += text.length + 1;
        lines.checkLength(length, line, '; is a quote left open?');
      }
    }
    if (row.cells.length === index) row.span = { start, end: lines.offset + at, isQuoted };
    row.cells.push(hasEscapes ? unescaped(cell, delimiter + quote) : cell);

    if (isQuoted) {
      const end = find(text, delimiter, ++at, false);
      if (end > at && trim(text.slice(at, end)) !== '') {
        throw lines.failure(`a quoted cell goes on after its closing quote${ADVICE}`, line);
      }
      at = end;
    }
  }
  row.lastLine = lines.number;
  return row;
}

/** The place of the next `character` in `text`, or else its length. */
function find(text: string, character: string, from: number, hasEscapes: boolean): number {
  let at = text.indexOf(character, from);
  while (hasEscapes && at >= 0 && isEscaped(text, at)) at = text.indexOf(character, at + 1);
  return at < 0 ? text.length : at;
}

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (start > 0 && text[start - 1] === '\\') start--;
  return (at - start) % 2 === 1;
}

/** Any other backslash stays, as in the `\N` of a NULL. */
function unescaped(cell: string, characters: string): string {
  if (!cell.includes('\\')) return cell;
  return cell.replace(/\\(.)/gs, (pair, next) =>
    `${characters}\\\r\n`.includes(next) ? next : pair,
  );
}
