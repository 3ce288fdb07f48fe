// A plain list: one value on each line.
import type { Lines } from '../../input/lines.js';
import type { Row } from '../plan.js';

export function* listRows(lines: Lines, isTaken?: (lines: Lines) => unknown): Generator<Row> {
  while (nextUntaken(lines, isTaken)) {
    const { number: line, offset: start } = lines;
    const text = lines.text();
    const span = { start, end: start + text.length, isQuoted: false };
    yield { cells: [text], line, lastLine: line, valueLine: line, span };
  }
}

function nextUntaken(lines: Lines, isTaken?: (lines: Lines) => unknown): boolean {
  while (lines.next()) {
    lines.checkShort();
    if (!isTaken?.(lines)) return true;
  }
  return false;
}
