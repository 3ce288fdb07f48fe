import { expect, onTestFinished, test, vi } from 'vitest';
import { fill, parse, v4, v7 } from '../../../src/pure.js';
import { bitOf, RANDOM_BITS } from '../../support/bits.js';
import { times } from '../../support/children.js';

const real = crypto.getRandomValues.bind(crypto);

function filled(version) {
  const bytes = new Uint8Array(16);
  fill(version, bytes);
  return bytes;
}

test.each([
  ['v4()', 4, () => parse(v4())],
  ['v7()', 7, () => parse(v7())],
  ['fill(4)', 4, () => filled(4)],
  ['fill(7)', 7, () => filled(7)],
])("%s takes every random bit from the platform's generator", (_, version, make) => {
  // All ones, but for the last 32 bytes, by which a broken source is told.
  const spy = vi.spyOn(crypto, 'getRandomValues');
  spy.mockImplementation((array) => real(array).fill(255, 0, -32));
  onTestFinished(() => {
    spy.mockRestore();
    times(5000, make); // Uses up what is left of the false pool.
  });
  const isAllOnes = (uuid) => RANDOM_BITS[version].every((bit) => bitOf(uuid, bit));
  expect(times(5000, make).slice(-3).some(isAllOnes)).toBe(true);
});
