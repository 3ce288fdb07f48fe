// Detects from the start of an input how to read it. Nothing outside this folder guesses.
import { LineError } from '../../failure.js';
import { hasTrace, holdsIdentifier, KINDS } from '../../ids/patterns.js';
import { unwrap } from '../../ids/unwrap.js';
import type { Lines } from '../../input/lines.js';
import { nameOfPath, walkValues } from '../formats/json.js';
import { STEP } from '../formats/json-walk.js';
import { listRows } from '../formats/list.js';
import { firstFound } from '../formats/log.js';
import type { ReadOptions } from '../options.js';
import type { JsonPlan, Plan, Row } from '../plan.js';
import { isBlank } from '../rows.js';
import { isHeading, isNull } from '../words.js';
import { chooseColumn, named } from './columns.js';
import { dialectsOf } from './dialects.js';
import { guessHeader, isValue } from './header.js';
import { detectTable } from './table.js';

/** Not a UUID in braces, an address in brackets or the time at the start of a log's line. */
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|(?:null|true|false|-?[\d.]+)\s*(?:,|\]\s*$)))/;
/** Captures a few lines of words, above a line that is an object or opens an array. */
const TITLED_JSON = /^(\n*[#/`\p{L}][^\t|\n]*\n(?:\n|[#/`\p{L}].*\n){0,5})(?:\{".*\}|\[)\n/u;
/** A whole array on the first line, and another on the next. */
const JSON_ROWS = /^\s*\[.*\] *\n\s*\[/;
const SQL =
  /^(?:(?:INSERT|REPLACE)(?: \w+){0,2} INTO \S|CREATE TABLE [^(]+\(|COPY .* FROM stdin;$|-- \w+ (?:database )?dump)/i;

export function detect(lines: Lines, options: ReadOptions): Plan {
  const { format, column, kind = 'uuid' } = options;
  const { name, isTyped } = lines.input;
  if (format === 'log') return { format, noun: KINDS[kind].noun };
  if (
    format === 'list' ||
    (!format && column === undefined && (isTyped || startsAsList(lines, options)))
  ) {
    return detectList(lines, options);
  }

  const sample: string[] = [];
  for (const ahead = lines.peek(); !ahead.hasSeenEnough && ahead.next(); ) {
    sample[ahead.number - lines.number - 1] ??= ahead.text();
  }
  const text = `${sample.join('\n')}\n`;
  if (format === 'json') return detectJson(lines, text, options);
  if (!format) {
    const first = sample.findIndex((line) => holdsIdentifier(line, options));
    const top = sample.slice(0, first + 1 || undefined);
    if (top.some((line) => SQL.test(line))) throw new Error(`${name} is SQL: --find reads it`);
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
  const isLog = sample.some((line) => /[\s=]/.test(unwrap(line)) && firstFound(line, options));
  if (isLog && !sample.some((line) => isValue(line.split(',')[0], options))) {
    throw new Error(`${name} has identifiers within other text: --find takes them out`);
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
  const plan = { format: 'list', width: 1, index: 0, bodyStart: 0 } as const;
  if (lines.input.isTyped || options.noHeader || options.skip !== undefined) return plan;
  const ahead = lines.peek();
  const above: Row[] = [];
  for (const row of listRows(ahead)) {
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
  const paths = [...values.keys()];
  const columns = paths.map((path) => ({ name: nameOfPath(path), cells: values.get(path) ?? [] }));
  const planFor = (path: string): JsonPlan => {
    return { format: 'json', hasRows, path, name: nameOfPath(path), knownPaths: new Set(paths) };
  };

  const column = options.column?.replace(/(?:^|\.)\$uuid$/, '') || undefined;
  if (column === undefined && paths.every((path) => path === '')) return planFor('');
  try {
    return planFor(paths[chooseColumn(lines.input.name, columns, { ...options, column })]);
  } catch (error) {
    // A key that only some records have may first appear beyond the sample.
    const mayCome = ahead.hasSeenEnough || paths.length === 0;
    if (column === undefined || !mayCome || named(paths.map(nameOfPath), column).length > 0)
      throw error;
    return planFor(STEP + column.replaceAll('.', STEP));
  }
}
