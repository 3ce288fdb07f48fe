import { expect, test } from 'vitest';
import { outcomeOf, read } from './support.js';

test.for([
  [{ find: true, input: 'csv' }, '--input does not apply together with --find'],
  [{ find: true, column: 'id' }, '--column does not apply together with --find'],
  [{ find: true, delimiter: ',' }, '--delimiter does not apply together with --find'],
  [{ input: 'list', column: 'id' }, '--column does not apply to --input list'],
  [{ input: 'table', quote: '"' }, '--quote does not apply to --input table'],
  [{ bare: true }, '--bare does not apply without --find'],
  [{ input: 'xml' }, '--input: expected one of list, csv, tsv, outfile, json'],
  [{ column: '' }, '--column: expected a name, or a number from 1'],
  [{ column: '0' }, '--column: expected a name, or a number from 1'],
  [{ skip: 'x' }, '--skip: expected a whole number'],
  ...['', 'tabs', 'xtab', '\n', '"', 'ab'].map((delimiter) => [
    { delimiter },
    '--delimiter: expected one character that is not the quote, or tab',
  ]),
  [{ delimiter: "'", quote: "'" }, '--delimiter: expected'],
  ...['', 'q', ' ', '""', 'nones'].map((quote) => [
    { quote },
    '--quote: expected one mark, or none',
  ]),
])('%j is refused', async ([options, message]) => {
  await expect(read('', options)).rejects.toThrow(message);
});

test.for([
  [{ delimiter: 'TAB' }, '1,2\t@a', '1:@a'],
  [{ delimiter: '\\t' }, '1,2\t@a', '1:@a'],
  [{ delimiter: '§' }, '1§@a', '1:@a'],
  [{ quote: '~' }, '~x,y~,@a\nz,@b', '1:@a 2:@b'],
  [{ input: 'tsv' }, '@a,1\t@b', '1:@b'],
  [{ input: 'csv' }, '@b,1\t@a', '1:@b'],
  [{ input: 'csv', delimiter: ':' }, '1:@a', '1:@a'],
  [{ input: 'csv' }, 'x\\,@a\ny\\,@b', '1:@a 2:@b'],
  [{ input: 'outfile' }, 'x\\,@b,@a', '1:@a'],
  [{ input: 'json' }, '"@a"\n"@b"', '1:@a 2:@b'],
  [{ input: 'jsonl' }, '"@a"\nnull', '1:@a 2:NULL'],
  [{ input: 'log' }, 'x @a', '1:@a'],
  [{ input: 'table' }, 'id\n--\n@a', '3:@a'],
  [{ input: 'table' }, '@a,1', 'is not what --input table reads'],
  [{ input: 'vertical' }, '@a,1', 'is not what --input vertical reads'],
  [{ input: 'list' }, 'id\n@a', '2:@a'],
  [{ column: '10' }, '1,2,3,4,5,6,7,8,9,@a', '1:@a'],
  [{ 'no-header': true }, 'id\n@a', '1:finding 2:@a'],
  [{ 'no-header': true }, 'Orders\nid,n\n@a,1', '1:finding 2:finding 3:@a'],
  [
    { 'no-header': true, column: 'id' },
    'id,n\n@a,1',
    'has no column "id", only 1 ("id") and 2 ("n")',
  ],
  [{ skip: '2' }, '@a\n@b\n@c', '3:@c'],
  [{ skip: '0' }, 'id\n@a', '1:finding 2:@a'],
  [{ skip: '9' }, '@a', ''],
])('%j reads %j as: %s', async ([options, template, outcome]) => {
  expect(await outcomeOf(template, options)).toBe(outcome);
});
