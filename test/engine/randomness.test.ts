import { randomFillSync } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { fill, parse, v4, v7 } from '../../src/index.js';
import { times } from '../support/puppet.js';
import { expectNoDuplicates, split } from '../support/uuids.js';

const COUNT = 40_000;
const isMarker = (bit) => (bit >= 48 && bit < 52) || bit === 64 || bit === 65;
const RANDOM_BITS = {
  4: times(128, (bit) => bit).filter((bit) => !isMarker(bit)),
  7: times(50, (bit) => 78 + bit),
};
const bitOf = (uuid, bit) => (uuid[bit >> 3] >> (7 - (bit & 7))) & 1;

// Seven standard deviations: a fair bit strays that far once in 4e11 runs.
const isFair = (ones) => Math.abs(ones - COUNT / 2) < 3.5 * Math.sqrt(COUNT);

function filled(version) {
  const bytes = new Uint8Array(16 * COUNT);
  fill(version, bytes);
  return split(bytes);
}

vi.mock('node:crypto', { spy: true });

describe.each([
  ['v4()', 4, () => times(COUNT, () => parse(v4()))],
  ['v7()', 7, () => times(COUNT, () => parse(v7()))],
  ['fill(4)', 4, () => filled(4)],
  ['fill(7)', 7, () => filled(7)],
])('%s', (_, version, make) => {
  test('sets each random bit half the time, and independently of the UUID before', () => {
    const uuids = make();
    const count = (predicate) => uuids.filter(predicate).length;
    const biased = RANDOM_BITS[version].filter(
      (bit) =>
        !isFair(count((uuid) => bitOf(uuid, bit))) ||
        !isFair(count((uuid, i) => bitOf(uuid, bit) === bitOf(uuids.at(i - 1), bit))),
    );
    expect(biased).toEqual([]);
  });

  test("takes every random bit from the platform's generator", () => {
    const allOnes = (array) => array.fill(255);
    vi.spyOn(crypto, 'getRandomValues').mockImplementation(allOnes);
    vi.mocked(randomFillSync).mockImplementation(allOnes);
    const last = make().at(-1);
    expect(RANDOM_BITS[version].filter((bit) => !bitOf(last, bit))).toEqual([]);
    vi.resetAllMocks();
    make(); // Uses up what is left of the false pool.
  });
});

test('v4 and v7 never use the same random bytes, however their calls are mixed', () => {
  const uuids = times(COUNT, (i) => parse(i % 3 ? v7() : v4()));
  expectNoDuplicates(uuids.filter((_, i) => i % 3 === 0));
  const tails = uuids.map((uuid) => Buffer.from(uuid).toString('hex', 10));
  expect(new Set(tails).size).toBeGreaterThan(COUNT - 3); // 48 bits can meet by chance.
});
