// CSV and its relatives. A quote counts only at the start of a cell, and is doubled within one.
import { trim } from '../../ids/unwrap.js';
import type { Lines, Span } from '../../input/lines.js';
import type { Csv, Row } from './plan.js';

const ADVICE = '; if quotes are only text here, give --quote none';

/** The row that starts at the current line. */
export function csvRow(lines: Lines, { delimiter, quote, hasEscapes }: Csv): Row {
  const line = lines.number;
  const [cells, cellLines, spans]: [string[], number[], Span[]] = [[], [], []];
  let text = lines.whole();
  let length = text.length;

  for (let at = 0; at <= text.length; at += delimiter.length) {
    const isQuoted = at < text.length && text[at] === quote;
    if (isQuoted) at++;
    const start = lines.offset + at;
    if (lines.number > line) cellLines[cells.length] = lines.number;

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
    spans.push({ start, end: lines.offset + at, isQuoted });
    cells.push(hasEscapes ? unescaped(cell, delimiter + quote) : cell);

    if (isQuoted) {
      const end = find(text, delimiter, ++at, false);
      if (end > at && trim(text.slice(at, end)) !== '') {
        throw lines.failure(`a quoted cell goes on after its closing quote${ADVICE}`, line);
      }
      at = end;
    }
  }
  return { cells, line, lastLine: lines.number, cellLines, spans };
}

/**
 * Where the cells of the current line start in its bytes, and where a further one would. It is
 * undefined for a line with anything but plain cells and simply quoted ones.
 */
export function plainCells(lines: Lines, csv: Csv): number[] | undefined {
  const { bytes, start, end, isPartial } = lines;
  const delimiter = csv.delimiter.charCodeAt(0);
  const quote = csv.quote === '' ? -1 : csv.quote.charCodeAt(0);
  const areBytes = csv.delimiter.length === 1 && delimiter < 128 && quote < 128;
  if (isPartial || csv.hasEscapes || !areBytes) return undefined;

  const starts = [start];
  for (let at = start; at <= end; starts.push(++at)) {
    const closer = at < end && bytes[at] === quote ? bytes[at++] : delimiter;
    while (at < end && bytes[at] !== closer) at++;
    if (closer === delimiter) continue;
    // The quote must close within the line, and the cell must end there.
    if (++at > end || (at < end && bytes[at] !== delimiter)) return undefined;
  }
  return starts;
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
