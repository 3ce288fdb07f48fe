// The number that follows a backfill's time, given the random bytes.
import { expect, test } from 'vitest';
import { openBackfill } from '../../../src/uuid/make/backfill.js';
import { errorOf } from '../../support/errors.js';
import { fromHex, hex } from '../../support/hex.js';

const TIME = 1645557742000;

/** The 74 bits that are neither the time, nor the version, nor the variant. */
function numberOf(uuid) {
  const bits = BigInt(`0x${hex(fromHex(uuid))}`);
  return (BigInt.asUintN(12, bits >> 64n) << 62n) | BigInt.asUintN(62, bits);
}

const steadily = (byte) => (out) => out.fill(byte);

test('the smallest step is 1 and the largest 2^42, from a start below 2^73', () => {
  const numbers = (byte) => [TIME, 0, TIME].map(openBackfill(steadily(byte))).map(numberOf);
  expect(numbers(0x00)).toEqual([1n, 2n, 3n]);
  expect(numbers(0xff)).toEqual([0n, 1n, 2n].map((steps) => 2n ** 73n + steps * 2n ** 42n));
});

test('the start is drawn once, and each step anew from other bytes', () => {
  const draws = ['12345678eeeeeeeeeeeefedcba987654', '00000000eeeeeeeeeeee89abcdef0123'];
  const keyAt = openBackfill((out) => out.set(fromHex(draws.shift())));
  const uuids = [keyAt(TIME), keyAt(TIME)];
  const first = ((0x12345678n >> 1n) << 42n) + 1n + (0xfedcba987654n >> 6n);
  expect(uuids.map(numberOf)).toEqual([first, first + 1n + (0x89abcdef0123n >> 6n)]);
  expect(uuids[1]).toMatch(/^017f22e2-79b0-7...-[89ab]/);
});

test('a step that carries into the high bits does so once', () => {
  const bytes = [0xff, 0x00, 0x00];
  const keyAt = openBackfill((out) => out.fill(bytes.shift()), 0);
  expect([TIME, TIME, TIME].map(keyAt).map(numberOf)).toEqual(
    [0n, 1n, 2n].map((n) => 2n ** 42n + n),
  );
});

test('a backfill that is used up throws, and does not wrap around', () => {
  const keyAt = openBackfill(steadily(0xff), 2 ** 32 - 2);
  expect(numberOf(keyAt(TIME))).toBe(2n ** 74n - 2n ** 42n);
  for (let i = 0; i < 2; i++) {
    expect(errorOf(() => keyAt(TIME))).toMatchObject({
      code: 'IDMINT_OUT_OF_RANGE',
      message: expect.stringContaining('Create another'),
    });
  }
});

test('a bad time is named', () => {
  expect(() => openBackfill(steadily(0))(-1)).toThrow(/^time: expected/);
});
