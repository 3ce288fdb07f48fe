// The statistical tests find each kind of fault that is planted in a fair sample, and nothing else.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { bitOf } from './bits.js';
import { times } from './children.js';
import { findDependence, hasRepeats } from './independence.js';

const ROWS = 2050;
const NOISE = createHash('shake256', { outputLength: 6 * ROWS }).digest();
const FAIR = times(ROWS, (i) => NOISE.subarray(6 * i, 6 * i + 6));
const PLACES = times(48, (place) => place);

/** A bit of the fair sample. */
const fair = (row, place) => bitOf(FAIR.at(row % ROWS), place);

/** What is found when bit 7 of each row is replaced with `bitOfRow`. */
function findingsWith(bitOfRow) {
  const rows = FAIR.map((row, i) => row.with(0, (row[0] & 0xfe) | bitOfRow(i)));
  return findDependence(rows, PLACES);
}

/** Two masks take turns, so that a bit agrees with its copy in exactly half the rows. */
const masked = (bitOfRow) => (i) => bitOfRow(i) ^ ((i >> 8) & 1);

test('a fair sample has no finding, with or without masks', () => {
  expect(findDependence(FAIR, PLACES)).toEqual([]);
  expect(findingsWith(masked((i) => fair(i, 7)))).toEqual([]);
});

test.each([
  ['a constant', () => 1, 'bit 7 alone'],
  ['1 three times in four', (i) => fair(i, 7) | fair(i + 100, 8), 'bit 7 alone'],
  ['the low bit of a counter', (i) => i & 1, 'bit 7 alone'],
  ['a copy of another', (i) => fair(i, 47), 'bits 7 and 47'],
  ['the opposite of another', (i) => 1 - fair(i, 0), 'bits 0 and 7'],
  ['a copy in half the rows', (i) => fair(i, i % 64 < 32 ? 40 : 7), 'bits 7 and 40'],
  ['a copy from the row before', (i) => fair(i - 1, 40), 'bit 40 and the next bit 7'],
  ['a copy from the row after', (i) => fair(i + 1, 40), 'bit 7 and the next bit 40'],
])('a bit that is %s is found, with or without masks', (_, bitOfRow, finding) => {
  expect(findingsWith(bitOfRow)).toContain(finding);
  expect(findingsWith(masked(bitOfRow))).toContain(finding);
});

test('a bias that leaves the runs fair is found', () => {
  expect(findingsWith((i) => (i % 4 === 0 ? 1 : fair(i, 7)))).toEqual(['bit 7 alone']);
});

test('a sample too small to show a fault is an error', () => {
  expect(() => findDependence(FAIR.slice(0, 100), PLACES)).toThrow('show nothing');
});

test('values that come again are found, with or without another mask', () => {
  const values = FAIR.map((row) => row.readUIntBE(0, 6));
  const hasRepeatsWith = (...more) => hasRepeats(Float64Array.of(...values, ...more));
  const remasked = values.slice(100, 104).map((value) => Number(BigInt(value) ^ 0xfedc_ba98_7654n));
  expect(hasRepeatsWith()).toBe(false);
  expect(hasRepeatsWith(values[7], values[700], values[70])).toBe(true);
  expect(hasRepeatsWith(...remasked)).toBe(true);
});
