// Lists and logs, and what distinguishes them from the other formats.
import { describe, expect, test } from 'vitest';
import { V7 } from '../support.js';
import { outcomeOf, read, repeated } from './support.js';

test.for([
  ['@a\n\n@b', '1:@a 3:@b'],
  ['id\n@a\n\n@b', '2:@a 3:NULL 4:@b'],
  ['id\n\n@a', '2:NULL 3:@a'],
  ['\nid\n@a', '3:@a'],
  ['NULL\n@a\nnull\nNull\n(null)', '1:NULL 2:@a 3:finding 4:finding 5:NULL'],
  ['@a\n----\n@b', '1:@a 2:finding 3:@b'],
  ['@a\n@b,1\n@c,2', '1:@a 2:finding 3:finding'],
  ['id\n@a\n@b,1\n@c,2', '2:@a 3:finding 4:finding'],
  ['NULL\n"@a"\n@b,1\n@c,2', '1:NULL 2:@a 3:finding 4:finding'],
  ['\t@a\n@b\t', '1:@a 2:@b'],
  ['Our orders\nid\n@a', '3:@a'],
  ['#orders\nid\n@a', '3:@a'],
  ['order id\nname\n@a', '2:finding 3:@a'],
  ['name\nother\n@a', '2:finding 3:@a'],
  ['name\nid\n@a', '3:@a'],
  ['id\nkey\n@a', '2:finding 3:@a'],
  ['12\nid\n@a', '1:finding 2:finding 3:@a'],
  ['some words\nmore words', '1:finding 2:finding'],
  ['one, two', '1:finding'],
  ['identifier_of_order\n@a\nidentifier_of_order', '2:@a'],
  ['@a\n@b\n(2 rows)\n@c\n(1 row)', '1:@a 2:@b 4:@c'],
  ['@a\n\n(2 rows)', '1:@a'],
  ['@a\n\n(3 rows)', '1:@a 3:finding'],
  ['@a\n@b\n(1 row)', '1:@a 2:@b 3:finding'],
  ['@a\nBye', '1:@a'],
  ['id\n@a\n(1 row)\n\n\n', '2:@a'],
  ['id\n@a\n(1 row)\nid\n@b\n\n(2 rows)', '2:@a 5:@b 6:NULL'],
  ['id\n@a\nid\n@b\n(1 row)', '2:@a 4:@b'],
  ['id\n@a\nid\n@b\n(2 rows)', '2:@a 4:@b'],
  ['id\n@a\n\n(0 rows)', '2:@a 3:NULL 4:finding'],
  ['id\n@a\n\n(3 rows)', '2:@a 3:NULL 4:finding'],
  ['id=@a\nid=@b', 'has identifiers within other text: --find takes them out'],
  ['id=@a\n@b', '1:finding 2:@b'],
  ['x@a\nx@b', '1:finding 2:finding'],
])('%j is read as: %s', async ([template, outcome]) => {
  expect(await outcomeOf(template)).toBe(outcome);
});

test.for([
  ['@a\n@b\n(2 rows)', '2:@b'],
  ['@a\n@b\n(2 rows)\n@c\n(2 rows)', '2:@b 4:@c 5:finding'],
  ['x\nid,n\n@a,1\n(2 rows)', '3:@a 4:finding'],
])('a footer may count a row that --skip hides: %j', async ([template, outcome]) => {
  expect(await outcomeOf(template, { skip: '1' })).toBe(outcome);
});

test('a header is not looked for above an identifier that detection does not see', async () => {
  const { seen } = await read(`id\n${repeated('NULL')}@a`);
  expect(seen).toMatch(/^1:finding 2:NULL .* 1002:@a$/);
});

test('a line of a list has at most 65,536 bytes', async () => {
  expect(await outcomeOf(`@a\n${'x'.repeat(65_537)}`)).toBe(
    '1:@a line 2: longer than the limit of 65,536 bytes',
  );
});

describe('SQL', () => {
  test.for([
    "INSERT INTO t VALUES ('@a');",
    "insert or ignore into t values ('@a');",
    "REPLACE INTO t VALUES ('@a');",
    "BEGIN;\nINSERT INTO t VALUES ('@a');",
    "-- made by a tool, today\nINSERT INTO t VALUES ('@a');",
    'CREATE TABLE orders (id uuid);\n@a',
    'COPY orders (id) FROM stdin;\n@a',
    '-- MySQL dump 10.13\nx,@a',
    '-- PostgreSQL database dump\nx,y',
  ])('is refused: %j', async (template) => {
    expect(await outcomeOf(template)).toMatch(/^is SQL: --find reads it\./);
  });

  test.for([
    ['n,id\n1,@a\nINSERT INTO t,@b', '2:@a 3:@b'],
    ['query,time (ms),request-id\nINSERT INTO t VALUES (1),3,@a', '2:@a'],
    ['"-- a\nINSERT INTO t VALUES (1)",@a\nx,@b', '2:@a 3:@b'],
    ['Do not INSERT INTO t,@a', '1:@a'],
    ['COPY t FROM stdin; then,@a', '1:@a'],
  ])('in a cell is only text: %j', async ([template, outcome]) => {
    expect(await outcomeOf(template)).toBe(outcome);
  });

  test('is read as a table with --input', async () => {
    expect(await outcomeOf('INSERT INTO t,@a', { input: 'csv' })).toBe('1:@a');
  });
});

describe('--find', () => {
  const HEX = V7.replaceAll('-', '');

  test.for([
    [`${V7.slice(1)} @b ${V7.slice(0, -3)}`, '1:finding 1:@b 1:finding'],
    [V7.replace('-79b0', '-79b'), '1:finding'],
    [V7.replace('79b0', '7xx0'), '1:finding'],
    [V7.replace('79b0', 'xxx0'), ''],
    [`xyz${V7.slice(0, -1)}`, ''],
    ['12345678-1234-1234-1234-123', ''],
    [HEX, ''],
  ])('reads %j as: %s', async ([template, outcome]) => {
    expect(await outcomeOf(template, { find: true })).toBe(outcome);
  });

  test.for([
    [`id=${HEX},`, 1],
    [`id%3D${HEX}`, 1],
    [`x${HEX}`, 0],
    [`${HEX}x`, 0],
  ])('with --bare finds in %j: %i', async ([template, count]) => {
    const { reasons } = await read(template, { find: true, bare: true });
    expect(reasons).toHaveLength(count);
  });

  test('takes no damaged UUID for another kind', async () => {
    const line = `${V7.slice(1)} 2.999.1.2.3`;
    expect(await outcomeOf(line, { find: true }, { kind: 'oid' })).toBe('1:2.999.1.2.3');
  });

  const RAW = "'\x91a\x91b\xf7\\'cdefghijkl'";
  test.for([
    [`INSERT INTO t VALUES (${RAW});`, true],
    [`(1,_binary ${RAW}),`, true],
    [`said (${RAW})`, false],
    [`(1, ${RAW})`, false],
    ["(1,'M\xfcller und S\xf6hne')", false],
  ])('takes %j for raw bytes: %s', async ([line, isRaw]) => {
    const input = Buffer.from(`x\n${line}`, 'latin1');
    const refusal = 'line 2: UUIDs as raw bytes cannot be found: dump them with --hex-blob';
    expect(await outcomeOf(input, { find: true })).toBe(isRaw ? refusal : '');
    expect(await outcomeOf(input, { find: true }, { kind: 'oid' })).toBe('');
  });
});
