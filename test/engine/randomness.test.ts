import { describe, expect, test } from 'vitest';
import { fill, parse, v4, v7 } from '../../src/index.js';
import { bitOf, RANDOM_BITS } from '../support/bits.js';
import { times } from '../support/children.js';
import { expectNoDuplicates, split } from '../support/uuids.js';

const COUNT = 40_000;

// Seven standard deviations: a fair bit strays that far once in 4e11 runs.
const isFair = (ones) => Math.abs(ones - COUNT / 2) < 3.5 * Math.sqrt(COUNT);

function filled(version) {
  const bytes = new Uint8Array(16 * COUNT);
  fill(version, bytes);
  return split(bytes);
}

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
});

test('v4 and v7 never use the same random bytes, however their calls are mixed', () => {
  const uuids = times(COUNT, (i) => parse(i % 3 ? v7() : v4()));
  expectNoDuplicates(uuids.filter((_, i) => i % 3 === 0));
  const tails = uuids.map((uuid) => Buffer.from(uuid).toString('hex', 10));
  expect(new Set(tails).size).toBeGreaterThan(COUNT - 3); // 48 bits can meet by chance.
});
