// Detects from the start of an input how to read it. Nothing outside this folder guesses.
import { LineError } from '../../failure.js';
import { hasTrace } from '../../ids/patterns.js';
import { unwrap } from '../../ids/unwrap.js';
import { findOptionsFor } from '../../ids/words.js';
import { STEP } from '../../input/json/walk.js';
import type { Lines } from '../../input/lines.js';
import { nameOfPath, walkValues } from '../formats/json.js';
import type { JsonPlan, Plan, Row } from '../formats/plan.js';
import { isBlank, rowsOf } from '../formats/rows.js';
import { refuseDamage, refuseSql } from './advice.js';
import { isHeading, isNull } from './cells.js';
import { chooseColumns, named } from './columns.js';
import { dialectsOf } from './dialects.js';
import { guessHeader, isValue } from './header.js';
import type { ReadOptions } from './options.js';
import { detectTable } from './table.js';

/** Not a UUID in braces, an address in brackets or the time at the start of a log's line. */
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|(?:null|true|false|-?[\d.]+)\s*(?:,|\]\s*$)))/;
/** Captures a few lines of words, above a line that is an object or opens an array. */
const TITLED_JSON = /^(\n*[#/`\p{L}][^\t|\n]*\n(?:\n|[#/`\p{L}].*\n){0,5})(?:\{".*\}|\[)\n/u;
/** A whole array on the first line, and another on the next. */
const JSON_ROWS = /^\s*\[.*\] *\n\s*\[/;

export function detect(lines: Lines, options: ReadOptions): Plan {
  const { format, columns } = options;
  const { name, isTyped } = lines.input;
  if (format === 'log') return { format };
  const isList = !format && columns.length === 0 && (isTyped || startsAsList(lines, options));
  if (format === 'list' || isList) return detectList(lines, options);

  const sample: string[] = [];
  for (const ahead = lines.peek(); !ahead.hasSeenEnough && ahead.next(); ) {
    sample[ahead.number - lines.number - 1] ??= ahead.text();
  }
  const text = `${sample.join('\n')}\n`;
  if (format === 'json') return detectJson(lines, text, options);
  if (!format) {
    refuseSql(name, text, options);
    const title = TITLED_JSON.exec(text)?.[1];
    if (title && !hasTrace(title, options)) {
      const count = lines.number + title.split('\n').length - 1;
      throw new Error(`${name} has text above its JSON: --skip ${count} skips it`);
    }
    try {
      if (JSON_START.test(text)) return detectJson(lines, text, options);
    } catch (error) {
      // JSON may be only the first cell of a table.
      if (!(error instanceof LineError && /[\t|]/.test(sample[0]))) throw error;
    }
  }

  const table = detectTable(lines, dialectsOf(sample, lines.number + 1, options), options);
  if (table) return table;
  const phrases = sample.filter((line) => /[\s=]/.test(unwrap(line)));
  const find = findOptionsFor(phrases, options);
  if (find && !sample.some((line) => isValue(line.split(',')[0], options))) {
    refuseDamage(name, sample, options);
    throw new Error(`${name} has identifiers within other text: ${find} takes them out`);
  }
  return detectList(lines, options);
}

/** It reads no further than the first identifier, whose writer may be waiting for the answer. */
function startsAsList(lines: Lines, options: ReadOptions): boolean {
  for (const ahead = lines.peek(); !ahead.hasSeenEnough && ahead.next(); ) {
    const text = unwrap(ahead.text());
    if (/[,;|\t]|^"[^"]*$|\\$|^[[{]\s*(?:["{[]|$)/.test(ahead.text().replace(/^ +/, ''))) break;
    if (isValue(text, options)) return true;
    if (!isNull(text) && !isHeading(text, options)) break;
  }
  return false;
}

/** A list has a header only if an identifier follows, and if `--skip` does not say where it starts. */
function detectList(lines: Lines, options: ReadOptions): Plan {
  const plan = {
    format: 'list',
    width: 1,
    names: [],
    indexes: [0],
    withIds: [0],
    bodyStart: 0,
  } satisfies Plan;
  if (lines.input.isTyped || options.noHeader || options.skip !== undefined) return plan;
  const ahead = lines.peek();
  const above: Row[] = [];
  for (const row of rowsOf(ahead, plan)) {
    if (isValue(row.cells[0], options)) {
      const header = guessHeader(above, 1, [0], options);
      return { ...plan, header, bodyStart: header ? header.line + 1 : 0 };
    }
    if (!isBlank(row)) above.push(row);
    if (ahead.hasSeenEnough) break;
  }
  return plan;
}

function detectJson(lines: Lines, text: string, options: ReadOptions): JsonPlan {
  const hasRows = JSON_ROWS.test(text);
  const ahead = lines.peek();
  const values = new Map<string, string[]>();
  walkValues(ahead, hasRows, {
    value: (path, value) => values.get(path)?.push(value) ?? values.set(path, [value]),
  });
  const known = [...values.keys()];
  const columns = [...values].map(([path, cells]) => ({ name: nameOfPath(path), cells }));

  const pathOf = (column: string): string => {
    if (column === '' && known.every((path) => path === '')) return '';
    try {
      const asked = { ...options, columns: column ? [column] : [] };
      return known[chooseColumns(lines.input.name, columns, asked)[0]];
    } catch (error) {
      // A key that only some records have may first appear beyond the sample.
      const mayCome = ahead.hasSeenEnough || known.length === 0;
      if (column === '' || !mayCome || named(known.map(nameOfPath), column).length > 0) throw error;
      return STEP + column.replaceAll('.', STEP);
    }
  };
  const asked = options.columns.map((column) => column.replace(/(?:^|\.)\$uuid$/, ''));
  const paths = [...new Set((asked.length > 0 ? asked : ['']).map(pathOf))];
  return { format: 'json', hasRows, paths, knownPaths: new Set(known) };
}
