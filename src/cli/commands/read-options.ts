// The options of every command that reads a list, an export or a log.
import { quote as quoted } from '../../errors.js';
import type { Values } from '../command.js';
import type { Wanted } from '../ids/patterns.js';
import { toEncoding } from '../input/encoding.js';
import { badValue, refuseOptions, toChoice, toCount } from '../options.js';
import { say } from '../output/print.js';
import type { ReadOptions } from '../reader/detect/options.js';

/** The options for the cells of an export, which `v3` and `v5` have too. */
export const EXPORT_OPTIONS = {
  column: { type: 'string', multiple: true },
  input: { type: 'string' },
  delimiter: { type: 'string' },
  quote: { type: 'string' },
  'no-header': { type: 'boolean' },
  'no-nulls': { type: 'boolean' },
} as const;

export const TEXT_OPTIONS = { skip: { type: 'string' }, encoding: { type: 'string' } } as const;

export const READ_OPTIONS = {
  ...EXPORT_OPTIONS,
  ...TEXT_OPTIONS,
  find: { type: 'boolean' },
  bare: { type: 'boolean' },
} as const;

export const EXPORT_HELP = `\
      --column NAME    the column of a table or of JSON, by name or number
      --input FORMAT   list, csv, tsv, outfile, json, table or vertical
      --delimiter CHAR what stands between cells, such as ';' or tab
      --quote CHAR     what stands around cells, or none
      --no-header      the first line is data
      --no-nulls       an empty cell or a NULL is invalid
      --skip LINES     ignore this many lines at the top
      --encoding NAME  of input without a byte-order mark (default: utf-8)`;

export const READ_HELP = `\
${EXPORT_HELP}
      --find           take identifiers from anywhere in a line, as in a log
      --bare           with --find: also take 32 hex digits for a UUID`;

/** The format that each word after `--input` names. */
const INPUTS = {
  list: 'list',
  csv: 'csv',
  tsv: 'csv',
  outfile: 'csv',
  json: 'json',
  jsonl: 'json',
  table: 'table',
  vertical: 'vertical',
  log: 'log',
} as const;

export type ReadValues = Values<typeof READ_OPTIONS> & { rewrite?: true };

/** Only `--rewrite` reads several columns. Elsewhere the last one counts, as for any other option. */
function toColumns({ column: given = [], rewrite }: ReadValues): string[] {
  const columns = rewrite ? [...new Set(given)] : given.slice(-1);
  const bad = columns.find((column) => /^0?$/.test(column));
  if (bad !== undefined) throw badValue('--column', 'a name, or a number from 1', bad);
  if (given.some((column) => !columns.includes(column))) {
    say(`only the last --column, ${quoted(columns[0])}, is read: run the command for each column`);
  }
  return columns;
}

export function toReadOptions(values: ReadValues, wanted: Wanted = {}): ReadOptions {
  const { quote, skip, encoding } = values;
  const columns = toColumns(values);
  if (values.find) refuseOptions(values, ['input'], 'together with --find');
  const word = values.find ? 'log' : values.input;
  const input = word === undefined ? undefined : toChoice('--input', word, INPUTS);
  const format = input ? INPUTS[input] : (values.delimiter ?? quote) && ('csv' as const);

  const where = values.find ? 'together with --find' : `to --input ${input}`;
  if (format !== 'log') refuseOptions(values, ['bare'], 'without --find');
  if (format === 'log' || format === 'list') refuseOptions(values, ['column'], where);
  if (input && format !== 'csv') refuseOptions(values, ['delimiter', 'quote'], where);
  const delimiter = values.delimiter?.replace(/^(?:tab|\\t)$/i, '\t');
  if (delimiter !== undefined && (!/^[^\r\n"]$/u.test(delimiter) || delimiter === quote)) {
    throw badValue('--delimiter', 'one character that is not the quote, or tab', delimiter);
  }
  if (quote !== undefined && !/^(?:[^\w\s]|none)$/.test(quote)) {
    throw badValue('--quote', 'one mark, or none', quote);
  }
  return {
    ...wanted,
    input,
    format: format || undefined,
    columns,
    delimiter: delimiter ?? (input === 'tsv' ? '\t' : undefined),
    quote: quote === 'none' ? '' : quote,
    noHeader: values['no-header'],
    noNulls: values['no-nulls'],
    bare: values.bare,
    skip: skip === undefined ? undefined : toCount('--skip', skip),
    encoding: encoding === undefined ? undefined : toEncoding(encoding),
  };
}
