import { expect, test } from 'vitest';
import { inspect, MAX, NIL } from '../../../src/index.js';
import { fromHex } from '../../support/hex.js';
import answers from '../fixtures/answers.json';

const VARIANTS = {
  ncs: ['reserved for NCS compatibility', 'NCS'],
  rfc9562: ['specified in RFC 4122', 'DCE'],
  microsoft: ['reserved for Microsoft compatibility', 'Microsoft'],
  future: ['reserved for future definition', 'other'],
};
const v1s = answers.values.filter(({ python }) => python.version === 1);

test('variant, version and fields are those of Python and uuidparse', () => {
  for (const { uuid, python, uuidparse } of answers.values) {
    const { variant, version = null, fields } = inspect(uuid);
    expect(VARIANTS[variant]).toEqual([python.variant, uuidparse.variant]);
    expect(version).toBe(python.version);
    expect(Object.values(fields)).toEqual(python.fields);
  }
  expect(new Set(answers.values.map(({ python }) => python.variant)).size).toBe(4);
});

test("ticks and clock sequence are Python's", () => {
  for (const { uuid, python } of v1s) {
    expect(inspect(uuid)).toMatchObject({
      ticks: BigInt(python.time),
      clockSequence: python.clock_seq,
    });
  }
});

test("the time is uuidparse's, which reads only those from 1970 on", () => {
  const readable = v1s.filter(({ python }) => BigInt(python.time) >= 122192928000000000n);
  expect(readable.length).toBeGreaterThan(30);
  for (const { uuid, uuidparse } of readable) {
    expect(inspect(uuid).time).toEqual(
      new Date(uuidparse.time.replace(' ', 'T').replace(',', '.')),
    );
  }
});

test.each([
  ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6', '1997-02-03T17:43:12.216Z', 8750n, 0x2765],
  ['2fac1234-31f8-11b4-a222-08002b34c003', '1971-11-09T04:53:06.730Z', 2452n, 8738],
  ['00000001-0000-1000-8000-000000000000', '1582-10-15T00:00:00.000Z', 1n, 0],
  ['13813fff-1dd2-11b2-8000-000000000000', '1969-12-31T23:59:59.999Z', 9999n, 0],
])('%s was made at %s and some ticks', (uuid, time, rest, sequence) => {
  const found = inspect(uuid);
  expect([found.time.toISOString(), found.ticks % 10_000n, found.clockSequence]).toEqual([
    time,
    rest,
    sequence,
  ]);
});

test("RFC 9562's v1, v6 and v7 hold the same time", () => {
  const when = { time: new Date(1645557742000), ticks: 138648505420000000n };
  const where = { clockSequence: 0x33c8, node: '9f:6b:de:ce:d8:46', nodeKind: 'multicast' };
  expect(inspect('c232ab00-9414-11ec-b3c8-9f6bdeced846')).toMatchObject({ ...when, ...where });
  expect(inspect('1ec9414c-232a-6b00-b3c8-9f6bdeced846')).toMatchObject({ ...when, ...where });
  expect(inspect('017f22e2-79b0-7cc3-98c4-dc0c0c07398f')).toMatchObject(when);
});

test.each([
  ['00', 'universal'],
  ['80', 'universal'],
  ['02', 'local'],
  ['01', 'multicast'],
  ['03', 'multicast'],
])('a node that starts with %s is %s', (octet, kind) => {
  expect(inspect(`f81d4fae-7dec-11d0-a765-${octet}a0c91e6bf6`).nodeKind).toBe(kind);
});

test.each([
  ['another variant', '{49C1577D-2CB7-11BB-1CF3-08D960A71AAF}', []],
  ['v2', '000003e8-7dec-21d0-a700-00a0c91e6bf6', ['version', 'node', 'nodeKind']],
  ['v4', '919108f7-52d1-4320-9bac-f847db4148a8', ['version']],
  ['v7', '017f22e2-79b0-7cc3-98c4-dc0c0c07398f', ['version', 'time', 'ticks']],
])('says of %s only what it holds', (_, text, properties) => {
  const { uuid, variant, fields, ...rest } = inspect(text);
  expect(Object.keys(rest)).toEqual(properties);
});

test('reads a GUID of another variant, as text and as bytes', () => {
  const guid = '49C1577D-2CB7-41BB-1CF3-08D960A71AAF';
  expect(inspect(guid)).toMatchObject({ uuid: guid.toLowerCase(), variant: 'ncs' });
  expect(inspect(fromHex(guid))).toEqual(inspect(guid));
});

test('marks NIL and MAX', () => {
  expect([inspect(NIL).special, inspect(MAX.toUpperCase()).special]).toEqual(['nil', 'max']);
});
