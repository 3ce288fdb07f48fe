import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { fromHex } from '../../support/hex.js';
import { holds } from '../../support/properties.js';
import answers from '../fixtures/answers.json';
import { id, uuid } from '../support.js';

const lines = (file) =>
  readFileSync(new URL(`../fixtures/${file}`, import.meta.url), 'utf8')
    .trim()
    .split(/\s+/);

test.each([
  ['compare', answers.pythonOrder],
  ['compareByTime', answers.pythonTimeOrder],
  ['compareSqlServer', answers.sqlServerOrder],
  ['compareCassandra', lines('cassandra-uuid.txt')],
  ['compareCassandraTimeUuid', lines('cassandra-timeuuid.txt')],
])('%s orders every pair as the fixture does, as text and as bytes', (name, sorted) => {
  const table = (order) => sorted.map((a, i) => sorted.map((b, j) => order(a, b, i, j)));
  const expected = table((_a, _b, i, j) => Math.sign(i - j));
  expect(sorted.length).toBeGreaterThan(40);
  expect(table((a, b) => id[name](a, b))).toEqual(expected);
  expect(table((a, b) => id[name](fromHex(a), `{${b.toUpperCase()}}`))).toEqual(expected);
});

test('equals looks at the value, not the notation', () => {
  const value = id.NAMESPACE_DNS;
  expect(id.equals(value.toUpperCase(), fromHex(value))).toBe(true);
  expect(id.equals(`urn:uuid:${value}`, value.replaceAll('-', ''))).toBe(true);
  expect(id.equals(value, id.NAMESPACE_URL)).toBe(false);
});

test('an error says which side is no UUID', () => {
  expect(() => id.compare(id.NIL, null)).toThrow(/^b: expected a UUID/);
  expect(() => id.equals('nonsense', 'nonsense')).toThrow('Invalid UUID "nonsense" at position 0');
});

test('compareByTime orders a mix of v1, v6 and v7', () => {
  const stamped = fc.tuple(fc.constantFrom('v1', 'v6', 'v7'), fc.nat(2 ** 31), fc.nat(9999));
  holds(stamped, stamped, ([first, a, nsecs], [second, b]) => {
    fc.pre(a !== b);
    const order = id.compareByTime(
      uuid[first]({ msecs: a * 999, nsecs }),
      uuid[second]({ msecs: b * 999 }),
    );
    expect(order).toBe(Math.sign(a - b));
  });
  expect(id.compareByTime(uuid.v7({ msecs: 5, seq: 2 }), uuid.v7({ msecs: 5, seq: 1 }))).toBe(1);
});

test.each(['compareByTime', 'compareCassandraTimeUuid'])('%s refuses a v4', (name) => {
  expect(errorOf(() => id[name](uuid.v4(), uuid.v1())).code).toBe('IDMINT_WRONG_VERSION');
  expect(() => id[name](uuid.v1(), uuid.v4())).toThrow(/^b: expected a v1.* version 4$/);
});
