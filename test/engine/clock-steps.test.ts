import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createGenerator } from '../../src/index.js';
import { times } from '../support/children.js';
import { gregorianFields } from '../support/fields.js';
import {
  expectNoDuplicates,
  expectRising,
  msOf,
  NODE,
  sequenceOf,
  split,
} from '../support/uuids.js';

const START = Date.UTC(2026, 0);
const HOUR = 3_600_000;

function withClock(options = {}) {
  const clock = { now: START };
  return { clock, ...createGenerator({ node: NODE, ...options, clock: () => clock.now }) };
}

/** The first of `count` UUIDs that does not rise, after the one before it. Keeps no others. */
function firstFall(count, next) {
  for (let i = 0, last = ''; i < count; i++) {
    const uuid = next();
    if (uuid <= last) return [last, uuid];
    last = uuid;
  }
}

describe.each([
  ['v6', 'machine'],
  ['v6', 'thread'],
  ['v7', 'machine'],
  ['v7', 'thread'],
])('%s in %s order', (version, order) => {
  test.each([1, 5000, 10_000])('keeps its order through a step back of %i ms', (step) => {
    const { clock, [version]: next } = withClock({ order });
    const uuids = times(3, () => next());
    clock.now -= step;
    uuids.push(...times(500, () => next()));
    clock.now = START + 1;
    uuids.push(next());
    expectRising(uuids);
    expect(msOf(uuids.at(-1))).toBe(START + 1);
  });

  test.each([10_001, HOUR])('follows the clock after a step back of %i ms', (step) => {
    const { clock, [version]: next } = withClock({ order });
    next();
    for (clock.now -= step; clock.now < START + 20_000; clock.now += step / 10) {
      expect(msOf(next())).toBe(Math.floor(clock.now));
    }
  });
});

test('a v7 that revisits a millisecond differs before its random bits begin', () => {
  const { clock, v7 } = withClock();
  const visits = times(50, () => {
    clock.now += HOUR;
    v7();
    clock.now = START;
    return v7();
  });
  expect(new Set(visits.map(msOf))).toEqual(new Set([START]));
  const beforeRandom = (uuid) => BigInt(`0x${uuid.replaceAll('-', '')}`) >> 50n;
  expect(new Set(visits.map(beforeRandom)).size).toBe(50);
});

test.each([1, 5000, HOUR])(
  'v1 on a fixed node takes the next sequence after %i ms back',
  (step) => {
    // About 1 first sequence in 260 has had to skip those of v6, so try many.
    const outcomes = times(1000, () => {
      const { clock, v1, close } = withClock();
      const before = gregorianFields(v1());
      clock.now -= step;
      const { ms, sequence } = gregorianFields(v1());
      close();
      return `${START - ms} ms back, sequence +${(sequence - before.sequence) & 0x3fff}`;
    });
    expect([...new Set(outcomes)]).toEqual([`${step} ms back, sequence +1`]);
  },
);

test('a clock that stands still changes no sequence and breaks no order', () => {
  const { v1, v6, v7 } = withClock();
  const fixed = times(30_000, () => v1());
  expect(new Set(fixed.map(sequenceOf)).size).toBe(1);
  expectNoDuplicates(fixed);
  expect(firstFall(700_000, v6)).toBeUndefined();
  expect(firstFall(300_000, v7)).toBeUndefined();
});

test('more steps back than there are clock sequences bring no duplicate', () => {
  const { clock, v1, v6 } = withClock();
  const uuids = times(40_000, (i) => {
    clock.now = START + (i % 2) * HOUR;
    return [v1(), v6()];
  });
  expectNoDuplicates(uuids.flat());
});

test.each([1, 6, 7])('fill of v%i takes the given clock at its word', (version) => {
  const { clock, fill } = withClock();
  const bytes = new Uint8Array(16 * 5000);
  for (let round = 0; round < 3; round++, clock.now++) {
    fill(version, bytes);
    expect(new Set(split(bytes).map(msOf))).toEqual(new Set([clock.now]));
  }
});

test('no walk of the clock, with any mix of calls, brings a duplicate', () => {
  const move = fc.record({
    step: fc.constantFrom(0, 1, -1, 5000, -5000, 20_000, -20_000, HOUR, -HOUR),
    count: fc.integer({ min: 1, max: 200 }),
  });
  const settings = fc.record({
    node: fc.constantFrom(NODE, 'random'),
    order: fc.constantFrom('machine', 'thread'),
  });
  const walk = fc.array(move, { minLength: 1, maxLength: 300, size: 'max' });
  const property = fc.property(settings, walk, (options, moves) => {
    const { clock, v1, v6, fill } = withClock(options);
    const node = new Uint8Array(6);
    const parts = moves.flatMap(({ step, count }) => {
      clock.now += step;
      const [first, second] = times(2, () => new Uint8Array(16 * count));
      fill(1, first);
      fill(6, second);
      return [first, second, v1(), v6(), v1({ node }), v6({ node }), v6({ node })];
    });
    expectNoDuplicates(parts);
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
