// Records with a line for each column: psql's \x, mysql's \G and sqlite3's line mode.
import type { Lines } from '../../input/lines.js';
import { footerOf, isRule } from './decoration.js';
import type { Row, Vertical } from './plan.js';

export const RECORD_HEADING = /^(?:\*+ \d+\. row \*+|[+┌├]?[-─]\[ RECORD \d+ \][-+─-╿]*)$/;

/** Makes a row of each record. A line that names no column goes on with the cell above it. */
export function* verticalRows(lines: Lines, { field, names }: Vertical): Generator<Row> {
  const known = new Set(names);
  let record: Row | undefined;
  let length = 0;
  while (lines.next()) {
    const text = lines.whole();
    if (text.trim() === '') continue;
    const line = lines.number;
    const [, name, value] = field.exec(text)?.map((part) => part.trim()) ?? [];
    const isField = known.has(name);
    const role = RECORD_HEADING.test(text) || isRule(text) ? 'rule' : footerOf(text) && 'footer';
    // Within a record, a rule or a footer can only be a line of a value.
    if (record && (name === names[0] || (role && record.cells.length >= names.length))) {
      yield record;
      record = undefined;
    }
    if (!record && !isField) {
      yield { cells: [text], line, lastLine: line, role };
      continue;
    }
    length = record ? length + text.length : 0;
    record ??= { cells: [], line, lastLine: line, cellLines: [] };
    lines.checkLength(length, record.line);
    if (isField) {
      record.cells.push(value);
      record.cellLines?.push(line);
    } else {
      record.cells[record.cells.length - 1] += `${line > record.lastLine + 1 ? '\n' : ''}\n${text}`;
    }
    record.lastLine = line;
  }
  if (record) yield record;
}
