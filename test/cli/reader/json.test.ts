import { describe, expect, test } from 'vitest';
import { V7 } from '../support.js';
import { NAMES, outcomeOf, read, repeated } from './support.js';

test.for([
  [' [ "@a" ,\t"",\nnull,\n"null"]', '1:@a 1:NULL 2:NULL 3:finding'],
  ['[]', ''],
  ['{}', '1:finding'],
  ['\n { "id": "@a" }', '2:@a'],
  ['[null,"@a"]', '1:NULL 1:@a'],
  ['[ -1.5 ,"@a"]', '1:finding 1:@a'],
  ['[null ] ', '1:NULL'],
  ['[["x","@a"],\n["y"],\n[]]', '1:@a 2:NULL'],
  [' ["x","@a"] \n ["y","@b"]', '1:@a 2:@b'],
  ['{"ids":["@a",\n"@b"]}', '1:@a 2:@b'],
  ['{"id":"@a"}\n{"id":[]}\n{"id":{"x":1}}', '1:@a 2:NULL 3:finding'],
  ['[{"id":"@a"},\nnull,\n7,\n{}]', '1:@a 2:NULL 3:finding 4:NULL'],
  ['{"a":{"id":"@a"}}\n{"a":{}}\n{"a":null}\n{"b":1}', '1:@a 2:NULL 3:NULL 4:NULL'],
  ['{"a":[{"id":"@a"}]}\n{"a":[]}', '1:@a'],
  ['["@a",\n{}]', '1:@a 2:finding'],
  ['{"ids":[{"$uuid":"@a"},\n{},\n"@b",\n{}]}', '1:@a 2:finding 3:@b 4:finding'],
  ['{"id":"@a"}\n{"id":{"$uuid":"@b","meta":{}}}', '1:@a 2:@b'],
  ['{"\\u0069d":"@a"}\n{"id":"@b"}', '1:@a 2:@b'],
  ['{"id":"@a","n":[true,false,-12.50e+10,1E5,NaN,Infinity,-Infinity]}', '1:@a'],
  ['{"n":1}|@a', '1:@a'],
  ['[x] y,@a', '1:@a'],
  ['x {"n":1},@a', '1:@a'],
  ['[1] x,@a', '1:@a'],
  ['Our orders\n\n# of today\n[\n"@a"]', 'has text above its JSON: --skip 3 skips it'],
  ['\n\nOrders\n{"id":"@a"}', 'has text above its JSON: --skip 3 skips it'],
])('%j is read as: %s', async ([template, outcome]) => {
  expect(await outcomeOf(template)).toBe(outcome);
});

test.for([
  ['{"id":"@a",}', 'a key', '}'],
  ['{"id":"@a",1:2}', 'a key', '1'],
  ['{"id":"@a" "n":1}', 'a comma', '\\"n\\"'],
  ['{"id":"@a":1}', 'a comma', ':'],
  ['{"id":"@a"]', 'a comma', ']'],
  ['{"id","@a"}', 'a colon', ','],
  ['{"id"}', 'a colon', '}'],
  ['{"id":}', 'a value', '}'],
  ['["@a",]', 'a value', ']'],
  ['["@a"]]', 'a value', ']'],
  ['["@a"],', 'a value', ','],
  ['["@a",x]', 'a value', 'x'],
  ['["@a",nulls]', 'a value', 'nulls'],
  ['["@a",x1]', 'a value', 'x1'],
  ['["@a","\\x"]', 'a value', '\\"\\\\x\\"'],
])('%j is not JSON', async ([template, expected, got]) => {
  expect((await read(template)).error).toBe(
    `line 1: not JSON: expected ${expected}, got "${got}"; --find reads any text`,
  );
});

test.for([
  ['["@a","x\n"]', 'line 1: not JSON: a string has no closing quote'],
  ['{"id":"@a"', 'line 1: the JSON ends before its }'],
  [`${'['.repeat(65)}${']'.repeat(65)}`, 'line 1: nested deeper than the limit of 64 levels'],
])('%j is refused: %s', async ([template, error]) => {
  expect((await read(template)).error).toBe(error);
});

test('JSON may nest 64 deep', async () => {
  expect(await outcomeOf(`${'{"a":'.repeat(64)}"@a"${'}'.repeat(64)}`)).toBe('1:@a');
});

test('a token may straddle the pieces of a long line', async () => {
  for (const rest of [3, 10, 30]) {
    const padding = ' '.repeat(65_536 - rest);
    expect(await outcomeOf(`[${padding}null,"@a",null]`, { input: 'json' })).toBe(
      '1:NULL 1:@a 1:NULL',
    );
  }
});

test('a string has at most 1,048,576 characters', async () => {
  for (const rest of [`${'x'.repeat(1_048_576)}"]`, 'x'.repeat(1_200_000)]) {
    const { error } = await read(`["@a",\n"${rest}`);
    expect(error).toBe('line 2: longer than the limit of 1,048,576 characters');
  }
});

test('a name is the content of its string, or the digits of its number', async () => {
  const template = '{"n":"a\\tb"}\n{"n":12345678901234567890}\n{"n":"null"}';
  expect(await outcomeOf(template, { column: 'n' }, NAMES)).toBe(
    '1:a\tb 2:12345678901234567890 3:null',
  );
});

describe("MongoDB's wrappers", () => {
  const BASE64 = Buffer.from(V7.replaceAll('-', ''), 'hex').toString('base64');
  const binary = (base64, subType) => JSON.stringify({ $binary: { subType, base64 } });

  test.for([
    ['{"$uuid":"@b"}', '@b'],
    [binary(BASE64, '4'), '@a'],
    [`{"$type":"04","$binary":"${BASE64}"}`, '@a'],
    [binary(BASE64, '00'), 'finding'],
    [binary(`AAAA${BASE64}`, '04'), 'finding'],
    [binary(`${BASE64}AAAA`, '04'), 'finding'],
    [`{"$binary":"${BASE64}"}`, 'finding'],
    ['{"$type":"04"}', 'finding'],
    ['{"$uuids":"x"}', 'finding'],
  ])('%s is read as: %s', async ([wrapper, outcome]) => {
    const template = `{"_id":${binary(BASE64, '04')}}\n{"_id":${wrapper}}`;
    expect(await outcomeOf(template)).toBe(`1:@a 2:${outcome}`);
  });

  test('do not join the halves of two', async () => {
    const template = `{"id":"@b"}\n{"x":{"$binary":"${BASE64}"},"id":{"$type":"04"}}`;
    expect(await outcomeOf(template)).toBe('1:@b 2:finding');
  });

  test.for([
    ['_id.$uuid', '{"_id":{"$uuid":"@a"},"b":"@b"}'],
    ['$uuid', '{"$uuid":"@a"}'],
  ])('may be named by --column %s', async ([column, template]) => {
    expect(await outcomeOf(template, { column })).toBe('1:@a');
  });
});

describe('beyond what detection sees', () => {
  const lastOf = async (template, options = {}) =>
    (await outcomeOf(template, options)).replace(/^.* 1000:\S+ /, '');

  test.for([
    ['{"id":"@a"}', '{"key":"@b"}\n{}', {}, '1001:finding 1002:NULL'],
    ['{"id":"@a"}', '{"key":"some long text"}', {}, '1001:NULL'],
    ['{"id":"@a"}', '{"key":"@b","id":"@c"}\n{}', {}, '1001:@c 1002:NULL'],
    ['{"id":"@a","ref":"@b"}', '{"ref":"@b"}', { column: 'id' }, '1001:NULL'],
    ['{"a":{"id":"@a"}}', '{"b":"@b"}\n{}', {}, '1001:finding 1002:NULL'],
    ['{"n":1}', '{"a":{"id":"@a"}}', { column: 'a.id' }, '1001:@a'],
    ['{"n":1}', '{"n":2}', { column: 'id' }, '1001:NULL has no column "id"'],
    [
      '{"n":1}',
      '{"id":"@a"}',
      {},
      'shows no column of identifiers among 1 "n": choose one with --column NAME',
    ],
    [
      '{"a":{"id":1},"b":{"id":2}}',
      '',
      { column: 'id' },
      'has several columns "id": give --column one of 1 "a.id" and 2 "b.id"',
    ],
    [
      '{"id":"@a"}',
      '{"id":x}',
      {},
      'line 1001: not JSON: expected a value, got "x"; --find reads any text',
    ],
  ])('below %j, %j with %j is read as: %s', async ([plain, template, options, outcome]) => {
    expect(await lastOf(repeated(plain) + template, options)).toBe(outcome);
  });
});

test.for([
  ['[]', ''],
  ['{"n":1}', 'has no column "id", only 1 "n"'],
])('--column id reads %j as: %s', async ([template, outcome]) => {
  expect(await outcomeOf(template, { column: 'id' })).toBe(outcome);
});
