// The ways of cutting a table for which its first lines give some evidence.
import { hasTrace, isIdentifier } from '../../ids/patterns.js';
import { isEdge, isRule } from '../formats/decoration.js';
import type { Csv, Dialect, Drawing, Vertical } from '../formats/plan.js';
import { RECORD_HEADING } from '../formats/vertical.js';
import type { ReadOptions } from './options.js';

const DELIMITERS = [',', ';', '\t', '|', ', '];
const BAR = /[|│║]/;

/** A line of a vertical record, as psql, mysql and sqlite3 write it. */
const PSQL_FIELD = /^(?:[|│] )?([^\s|│][^|│]*)[|│] ?(.*?)[|│]?$/s;
const MYSQL_FIELD = /^([^:]+): ?(.*)$/s;
const SQLITE_FIELD = /^([^=]+) = ?(.*)$/s;

/** The likeliest comes first. `sample` starts at the line `firstLine`. */
export function dialectsOf(sample: string[], firstLine: number, options: ReadOptions): Dialect[] {
  const { format, input, delimiter } = options;
  const vertical = (!format || format === 'vertical') && verticalOf(sample, options);
  if (vertical) return [vertical];

  // A client may echo its query between rules, so the table's own need not be the first.
  const rules = [...sample.keys()].filter((at) => isRule(sample[at])).slice(0, 3);
  const text = sample.join('\n');
  const isPossible = (character: string) =>
    character === ',' || (text.includes(character) && (input !== 'csv' || character !== '\t'));
  const delimiters = delimiter ? [delimiter] : DELIMITERS.filter(isPossible);
  return [
    ...rules.flatMap((at) => drawingAt(sample, at, firstLine, options) ?? []),
    ...delimiters.flatMap((character) => quotingsOf(text, character, options)),
  ].filter((dialect) => !format || dialect.format === format);
}

/** The ways in which `text` may protect its delimiter, the likeliest first. */
export function quotingsOf(text: string, delimiter: string, options: ReadOptions): Csv[] {
  const { input } = options;
  const opens = (character: string) =>
    [delimiter, '\n'].some((s) => `\n${text}`.includes(s + character));
  const isEscaped = [delimiter, '"', '\n'].some((character) =>
    `${text}\n`.includes(`\\${character}`),
  );
  // Database clients put tabs and bars between cells and quote nothing, whatever a cell holds.
  const isBare = delimiter === '\t' || delimiter === '|';
  const quotes = [
    opens("'") && text.match(/'[^'\s]+'/g)?.some((cell) => isIdentifier(cell, options)) ? "'" : [],
    isBare && !opens('"') ? '' : [],
    ['"', ''],
    opens("'") && !opens('"') ? "'" : [],
  ];
  const escapes = input ? [input === 'outfile'] : [false, isEscaped];
  return [...new Set(options.quote === undefined ? quotes.flat() : [options.quote])]
    .flatMap((quote) =>
      [...new Set(escapes)].map(
        (hasEscapes): Csv => ({ format: 'csv', delimiter, quote, hasEscapes }),
      ),
    )
    .filter(
      ({ quote, hasEscapes }) => quote !== '' || hasEscapes || isBare || options.quote === '',
    );
}

function drawingAt(
  sample: string[],
  at: number,
  firstLine: number,
  options: ReadOptions,
): Drawing | undefined {
  const rule = sample[at];
  const isTop = isEdge(rule);
  const first = isTop ? at + 1 : at - 1;
  const row = sample[first];
  if (!row?.trim() || (isTop ? sample.slice(0, at).some(isEdge) : hasTrace(row, options)))
    return undefined;
  // In a box, the header ends at a rule above all identifiers. DuckDB and Polars put types in it.
  const below = sample.slice(first, first + 4);
  const inner = below.findIndex((line, n) => n > 0 && isRule(line) && (n === 1 || !isEdge(line)));
  const end = Math.max(
    inner,
    below.findIndex((line) => /^\s*(?:╞|\+=)/.test(line)),
  );
  const header = isTop ? below.slice(0, Math.max(end, 0)) : [row];
  const hasHeader = !header.some((line) => hasTrace(line, options));
  const bar = BAR.exec(row)?.[0];
  return {
    format: 'table',
    rule,
    bar,
    isBoxed: bar !== undefined && BAR.test(row.trimStart()[0]) && !/^\s*[-=─━═]/.test(rule),
    top: firstLine + Math.min(at, first),
    headerLines: hasHeader ? header.map((_, n) => firstLine + first + n) : [],
  };
}

/** Vertical records show in their headings, in aligned signs, or in names that come again after a gap. */
function verticalOf(sample: string[], options: ReadOptions): Vertical | undefined {
  const heading = sample.slice(0, 10).findIndex((line) => RECORD_HEADING.test(line));
  const body = sample.slice(heading + 1);
  const at = /^ *[\w.()*][\w .()*]{0,63}? = /.exec(body[0] ?? '')?.[0].length ?? 0;
  const aligned = body.filter((line) => at > 0 && line.startsWith(' = ', at - 3));
  const isAligned = heading < 0 && aligned.length > body.filter(Boolean).length / 2;
  const field = isAligned ? SQLITE_FIELD : sample[heading]?.[0] === '*' ? MYSQL_FIELD : PSQL_FIELD;

  const all = body.map((line) => field.exec(line)?.[1].trim());
  const [first] = all;
  if (first === undefined) return undefined;
  // What only looks like a name, in a value of several lines, does not come in most records.
  const countOf = (name: string) => all.filter((other) => other === name).length;
  const names = [...new Set(all)].flatMap((name) =>
    name && 2 * countOf(name) > countOf(first) ? name : [],
  );
  const again = all.indexOf(first, 1);
  const isRepeated =
    again > 0 &&
    (body[again - 1] === '' || isRule(body[again - 1])) &&
    all[again + 1] === all[1] &&
    !names.some((name) => hasTrace(name, options));
  const isStated = options.format !== undefined;
  if (heading >= 0 || isAligned || isRepeated || isStated)
    return { format: 'vertical', field, names };
}
