// Which column is read, and what the reader says when it cannot choose.
import { describe, expect, test } from 'vitest';
import { NAMES, outcomeOf, read } from './support.js';

const CHOOSE = 'choose one with --column NAME';
const FIND_ALL = 'each has one value, and --find takes them all';

test.for([
  ['id', 'ID,id\n@a,@b', '2:@b'],
  ['id', 'a.id,Id\n@a,@b', '2:@b'],
  ['id', 'paid,a.id\n@a,@b', '2:@b'],
  ['id', 'Orders,id,x\nn,id\n1,@a', '3:@a'],
  ['id', 'n,id\n1,@a,x\n2,@b,y', '2:@a 3:@b'],
  ['id', 'id\n@a', '2:@a'],
  ['id', 'n;id\n1,5;x', '2:finding'],
  ['id', 'name\n@a', 'has no column "id", only 1 "name"'],
  ['id', '', ''],
  ['1', '@a\n@b', '1:@a 2:@b'],
  ['1', 'id,1\n@a,x', '2:@a'],
  ['2024', 'id,2024\n@a,@b', '2:@b'],
  ['2', 'name,code\nx,1', '2:finding'],
  ['2', 'name,1\nx,2', '1:finding 2:finding'],
  ['12', 'a,b\n@a,1', 'has no column 12, only 1 "a" and 2 "b"'],
  ['3', 'a,b\nx,y', 'has no column 3, only 1 ("a") and 2 ("b")'],
  ['x1', ' @a,1', 'has no column "x1", only 1 ("@a") and 2 ("1")'],
  ['1x', 'a,b\n@a,1', 'has no column "1x", only 1 "a" and 2 "b"'],
  ['1.0', 'a,b\n@a,1', 'has no column "1.0", only 1 "a" and 2 "b"'],
  ['id', 'id,n,id\n@a,1,@b', 'has several columns "id": give --column one of 1 "id" and 3 "id"'],
  ['data', '{"data":{"n":1,"id":"@a"},"metadata":{"id":"@b"}}', '1:@a'],
  ['data', '{"data":"x","a":{"data":{"id":"@a"}}}', '1:finding'],
  ['2', '{"2":"@a","b":"@b"}', '1:@a'],
  ['2', '{"2":"x","b":"@b"}', '1:@b'],
])('--column %s reads %j as: %s', async ([column, template, outcome]) => {
  expect(await outcomeOf(template, { column })).toBe(outcome);
});

test.for([
  ['@a,@b\n@b,@c', `has identifiers in the columns 1 ("@a") and 2 ("@b"): ${CHOOSE}`],
  ['@a,@b', `has identifiers in the columns 1 ("@a") and 2 ("@b"): ${FIND_ALL}`],
  [
    'a,b\n@a,@b',
    `has identifiers in the columns 1 "a" and 2 "b": ${CHOOSE}, or take them all with --find`,
  ],
  [
    '{"@a":{"id":"@a"},"@b":{"id":"@b"}}',
    'has identifiers in the columns 1 "@a.id" and 2 "@b.id": each has one value, so export a list of records',
  ],
  ['a,b\nx,y', `shows no column of identifiers among 1 ("a") and 2 ("b"): ${CHOOSE}`],
  [
    'x,y\nx,id=@a',
    `shows no column of identifiers among 1 ("x") and 2 ("y"): ${CHOOSE}, or take them from within the text with --find`,
  ],
])('without --column, %j %s', async ([template, error]) => {
  expect(await outcomeOf(template)).toBe(error);
});

test('a message lists at most 20 columns', async () => {
  const { error } = await read(Array(23).fill('@a').join(','));
  expect(error).toMatch(/ 19 \("@a"\), 20 \("@a"\) and 3 more: /);
});

test('a form with no look of its own shows the column, and the end of a header', async () => {
  const wanted = { canRead: (text) => /^x+$/.test(text) };
  const long = 'x'.repeat(16);
  expect(await outcomeOf(`n,key\nxx,${long}`, {}, wanted)).toBe(`2:${long}`);
  expect(await outcomeOf('key\nxx', {}, wanted)).toBe('2:xx');
});

describe('names', () => {
  test.for([
    ['name,n\n Ann ,1\n"Bob",2', '2: Ann  3:Bob'],
    [
      'name,n\nNULL,1\n"NULL",2\nNull,3\n0x,4\n,5\n"",6\n NULL ,7',
      '2:NULL 3:NULL 4:Null 5:0x 6:NULL 7:NULL 8:NULL',
    ],
    ['name,n\n(Null),1', '2:NULL'],
    ['name\nname\n(2 rows)', '2:name 3:(2 rows)'],
    ['name,n\nBye,\n(1 row)', '2:Bye'],
    ['name,n\n"a\nb",1', '2:a\nb'],
    ['name,n\nAnn', '2:finding'],
    ['name,n,m\nAnn,1', '2:Ann'],
    ['n\tname\n1\tplain\n2\t"one\n\ttwo"', '2:plain 3:one\n\ttwo'],
    [' name | n\n------+---\n a   +| 1\n b    |', '3:a 4:finding'],
    ['name = a\nb\n   n = 1', '1:finding'],
  ])('%j is read as: %j', async ([template, outcome]) => {
    expect(await outcomeOf(template, { column: 'name' }, NAMES)).toBe(outcome);
  });

  test('a quoted NULL is a name', async () => {
    const { note } = await read('name,n\nNULL,1\n"NULL",2\n"",3', { column: 'name' }, NAMES);
    expect(note).toMatch(/^read 1 value .* 2 empty or NULL cells$/);
  });

  test('a name on several lines of a drawing is a finding that says what to do', async () => {
    const { reasons } = await read('name = Error: a\nb\n   n = 1', { column: 'name' }, NAMES);
    expect(reasons).toEqual([expect.stringContaining('has a name on several lines: export CSV')]);
  });
});
