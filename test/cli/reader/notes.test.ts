// What the reader says: how it read the input, where a value stands, and why a record is a finding.
import { expect, test } from 'vitest';
import { NAMES, read } from './support.js';

test.for([
  ['@a\n@b', ''],
  ['', 'has no identifiers'],
  ['id,n', 'has no identifiers; passed over a header (line 1)'],
  ['@a\nNULL', 'read 1 value from a list; passed over 1 empty or NULL cell'],
  [
    'One title\nAnother title\n\nid\n@a',
    'read 1 value from a list; passed over 2 titles and a header (line 4)',
  ],
  ['1;@a', 'read 1 value from column 2 of CSV (semicolons, double quotes, no header)'],
  ['1|@a', 'read 1 value from column 2 of CSV (bars, no quotes, no header)'],
  ['1\t@a', 'read 1 value from column 2 of TSV (tabs, no quotes, no header)'],
  ['"1"\t@a', 'read 1 value from column 2 of TSV (tabs, double quotes, no header)'],
  ["1,'@a'", 'read 1 value from column 2 of CSV (commas, single quotes, no header)'],
  [
    '1, "x, y", @a\n2, z, @b',
    'read 2 values from column 3 of CSV (", ", double quotes, no header)',
  ],
  [
    'x\\\ty\t@a\nz\t@b',
    'read 2 values from column 2 of TSV (tabs, no quotes, backslash escapes, no header)',
  ],
  ['+--+\n| @a |\n+--+', 'read 1 value from column 1 of a table (no header); passed over 2 rules'],
  [
    'id\n--\n@a\n(1 row)',
    'read 1 value from column "id" of a table; passed over a header (line 1), a rule (line 2) and a footer (line 4)',
  ],
  ['id = @a\n n = 1', 'read 1 value from column "id" of vertical records'],
  ['["@a"]', 'read 1 value from a JSON array'],
  ['{"a":{"b":"@a"}}', 'read 1 value from column "a.b" of JSON'],
])('the note on %j is: %s', async ([template, note]) => {
  expect((await read(template)).note).toBe(note);
});

test('the note on a search counts the other lines, and what --bare would take', async () => {
  expect((await read(`x @a\n${'ab'.repeat(16)}`, { find: true })).note.split('\n')).toEqual([
    'read 1 value from a search (UUID); passed over 1 other line',
    'passed over 1 run of 32 hex digits: --bare takes them for UUIDs',
  ]);
  expect((await read('x @a', { find: true })).note).toBe('read 1 value from a search (UUID)');
});

test.for([
  ['@a', {}, 0, false],
  ['1,@a,2', {}, 2, false],
  ['1,"@a",2', {}, 3, true],
  ['["@a"]', {}, 2, true],
  ['id=@a;', { find: true }, 3, false],
])('the value in %j with %j starts at %i', async ([template, options, start, isQuoted]) => {
  expect((await read(template, options)).spans).toEqual([{ start, end: start + 36, isQuoted }]);
});

test('the note speaks of names where the command takes them', async () => {
  const { note } = await read('name,n', { column: 'name' }, NAMES);
  expect(note).toBe('has no names; passed over a header (line 1)');
});

test.for([
  ['@a\nx', {}, 'is not valid'],
  ['@a\nx y, z', {}, 'is not valid'],
  ['@a\nx@b', {}, 'is not valid'],
  ['@a\nError: x', {}, 'is not valid'],
  ['@a\nid', { skip: '0' }, 'is not valid'],
  ['x\n@a', { 'no-header': true }, 'is not valid'],
  ['12\n@a', { skip: '0' }, 'is not valid'],
  ['@a\nx\ufffd', {}, '"x\ufffd" is not readable text: set --encoding'],
  ['x\nid\n@a', { skip: '1' }, '"id" looks like a header or a title: --skip 2 skips it'],
  ['@a\n@b;1', {}, '"@b;1" has several columns, unlike the lines at the top'],
  ['@a\nid=@b', {}, '"id=@b" has more than an identifier: --find takes it out'],
  ['@a\nid @b', {}, '"id @b" has more than an identifier: --find takes it out'],
  [
    'Error: x\n@a',
    {},
    '"Error: x" reads like an error message: if it is a title, --skip 1 skips it',
  ],
  ['@a\nNULL', { 'no-nulls': true }, 'the value is empty or NULL, which --no-nulls forbids'],
  ['n,id\n1,@a\nx', {}, 'the row "x" has 1 cell, and the table has 2'],
  ['id\n--\n@a\n(2 rows)', {}, 'the footer says 2 rows, and the table has 1'],
  [
    'id,n\n@a,"\n@b,"',
    {},
    expect.stringContaining('has quotes around another whole row: --quote none reads both'),
  ],
  ['{"id":"@a"}\n{"id":{}}', {}, 'an object stands where an identifier belongs'],
  ['[1,"@a"]\n[2,[3]]', {}, 'an array stands where an identifier belongs'],
  ['{"id":"@a"}\n{"ID":"@b"}', { column: 'id' }, '"@b" stands under another key than "id"'],
])('the finding in %j with %j is: %s', async ([template, options, reason]) => {
  expect((await read(template, options)).reasons).toEqual([reason]);
});
