// The exact limits of what the pure engine takes for random.
// test/engine/broken-randomness.test.ts has the polyfills and mocks that programs use.
import { randomBytes } from 'node:crypto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { hex } from '../../support/hex.js';

const real = crypto.getRandomValues.bind(crypto);

let fetchRandom: typeof import('../../../src/engine/pure/source.js').fetchRandom;

beforeEach(async () => {
  vi.resetModules();
  ({ fetchRandom } = await import('../../../src/engine/pure/source.js'));
});

afterEach(() => vi.unstubAllGlobals());

/** The bytes that one fetch makes available, as hex. */
function fetched(pool = new Uint8Array(64)) {
  return hex(pool.subarray(fetchRandom(pool)));
}

const expectRefusal = (pool = undefined) =>
  expect(errorOf(() => fetched(pool)).code).toBe('IDMINT_NO_RANDOMNESS');

/** Installs a polyfill that returns these blocks in turn. */
function standIn(...blocks) {
  vi.stubGlobal('crypto', { getRandomValues: (array) => array.length && blocks.shift() });
}

const counting = (from, length = 16) => Uint8Array.from({ length }, (_, i) => from + i);

test("the platform's generator fills the whole pool", () => {
  const given = [];
  vi.stubGlobal('crypto', { getRandomValues: (array) => given.push(hex(real(array))) && array });
  expect([fetched()]).toEqual(given);
});

test('a polyfill that throws another error for floats does not pass for the platform', () => {
  const getRandomValues = (array) => (array instanceof Uint8Array ? real(array) : JSON.parse(''));
  vi.stubGlobal('crypto', { getRandomValues });
  expect(fetched()).toHaveLength(2 * 16);
});

test('old bytes in the pool do not pass for new ones', () => {
  vi.stubGlobal('crypto', { getRandomValues: (array) => (array.length ? array : real(array)) });
  expectRefusal(Uint8Array.from(randomBytes(64)));
});

test('a generator that fills only the start of the pool does not pass for the platform', () => {
  const getRandomValues = (array) => real(array.subarray(0, 32)) && array;
  vi.stubGlobal('crypto', { getRandomValues });
  expect(fetched()).toHaveLength(2 * 16);
});

test.each([16, 20])('a polyfill that returns %i bytes gives 16 of its second answer', (length) => {
  standIn(counting(0, length), counting(100, length));
  expect(fetched()).toBe(hex(counting(100)));
});

test('randomUUID gives the first eight digits of each UUID, fetch after fetch', () => {
  let count = 0;
  const randomUUID = () => `${hex(counting(4 * count++, 4).reverse())}-0000-4000-8000-000000000000`;
  vi.stubGlobal('crypto', { randomUUID });
  expect([fetched(), fetched()]).toEqual([hex(counting(16)), hex(counting(48))]);
});

test('a randomUUID that draws on this source is not called from within itself', () => {
  const randomUUID = vi.fn(() => fetched().slice(0, 8));
  vi.stubGlobal('crypto', { getRandomValues: (array) => randomBytes(array.length), randomUUID });
  fetched();
  expect(randomUUID).toHaveBeenCalledTimes(8);
});

test.each([
  ['throws', { getRandomValues: () => JSON.parse('') }, /failed: .*JSON/],
  ['leaves zeros', { getRandomValues() {} }, /is missing or not random/],
  ['is missing', {}, /is missing or not random/],
  ['is missing with all of crypto', undefined, /is missing or not random/],
])('the error says so if getRandomValues %s', (_, crypto, message) => {
  vi.stubGlobal('crypto', crypto);
  expect(fetched).toThrow(message);
});

test('32 bytes need 18 different values', () => {
  standIn(counting(0), counting(1));
  expectRefusal();
  standIn(counting(0), counting(2));
  expect(fetched()).toBe(hex(counting(2)));
});

test('a block that was used is refused, also after a new one', () => {
  standIn(counting(0), counting(16), counting(32), counting(16));
  expect(fetched()).toBe(hex(counting(16)));
  expectRefusal();
});

test('a block is refused if it was among the last 1,024', () => {
  const fetchBlock = (number) => {
    standIn(counting(100), Uint8Array.of(number >> 8, number % 256, ...counting(200, 14)));
    return fetched();
  };
  for (let number = 0; number < 1024; number++) fetchBlock(number);
  expect(errorOf(() => fetchBlock(0)).code).toBe('IDMINT_NO_RANDOMNESS');
  fetchBlock(1024);
  expect(fetchBlock(0)).toBe(`0000${hex(counting(200, 14))}`);
});
