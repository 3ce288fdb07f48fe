import { types } from 'cassandra-driver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compareCassandraTimeUuid,
  maxTimeUuid,
  maxV6,
  maxV7,
  minTimeUuid,
  minV6,
  minV7,
} from '../../../src/index.js';
import { bytesOf, holds } from '../../support/properties.js';
import { FIRST_MS, LAST_MS, uuid } from '../support.js';

test("the bounds of RFC 9562's example time", () => {
  const time = new Date(1645557742000);
  expect(minV7(time)).toBe('017f22e2-79b0-7000-8000-000000000000');
  expect(maxV7(time)).toBe('017f22e2-79b0-7fff-bfff-ffffffffffff');
  expect(minV6(time)).toBe('1ec9414c-232a-6b00-8000-000000000000');
  expect(maxV6(time)).toBe('1ec9414c-232d-620f-bfff-ffffffffffff'); // 9999 ticks later
});

test.each([
  ['v6', minV6, maxV6, { min: FIRST_MS + 1, max: LAST_MS - 1 }],
  ['v7', minV7, maxV7, { min: 1, max: 2 ** 48 - 2 }],
])('a %s lies within the bounds of its own millisecond alone', (name, min, max, range) => {
  holds(fc.integer(range), fc.nat(9999), bytesOf(16), (msecs, nsecs, random) => {
    const made = uuid[name]({ msecs, nsecs, random });
    const row = [max(msecs - 1), min(msecs), made, max(msecs), min(msecs + 1)];
    expect(row.toSorted()).toEqual(row);
  });
});

test('the bounds reach the ends of each range, and no further', () => {
  expect(minV6(FIRST_MS)).toBe('00000000-0000-6000-8000-000000000000');
  expect(maxV6(LAST_MS)).toBe('ffffffff-ffff-6fff-bfff-ffffffffffff');
  expect(maxV7(2 ** 48 - 1)).toBe('ffffffff-ffff-7fff-bfff-ffffffffffff');
  expect(() => maxV6(LAST_MS + 1)).toThrow(RangeError);
  expect(() => minV7(-1)).toThrow(RangeError);
  expect(() => minV7('2024-01-01')).toThrow(TypeError);
});

test('the bounds of a timeuuid are those of cassandra-driver', () => {
  expect(maxTimeUuid(1e12)).toBe('8342670f-a4c4-11d5-bf7f-7f7f7f7f7f7f');
  holds(fc.integer({ min: FIRST_MS, max: LAST_MS - 1 }), (ms) => {
    const date = new Date(ms);
    expect(minTimeUuid(date)).toBe(types.TimeUuid.min(date, 0).toString());
    expect(maxTimeUuid(ms)).toBe(types.TimeUuid.max(date, 9999).toString());
  });
});

test("a v1 of the first or last tick lies within its timeuuid bounds, in Cassandra's order", () => {
  const extremes = fc.array(fc.constantFrom(0, 0x7f, 0x80, 0xff), { minLength: 6, maxLength: 6 });
  const sequences = fc.constantFrom(0, 0x7f, 0x80, 0x3f7f, 0x3fff);
  holds(fc.nat(), fc.constantFrom(0, 9999), sequences, extremes, (msecs, nsecs, clockseq, node) => {
    const made = uuid.v1({ msecs, nsecs, clockseq, node });
    const row = [
      maxTimeUuid(msecs - 1),
      minTimeUuid(msecs),
      made,
      maxTimeUuid(msecs),
      minTimeUuid(msecs + 1),
    ];
    expect(row.toSorted(compareCassandraTimeUuid)).toEqual(row);
  });
});
