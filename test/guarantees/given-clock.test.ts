// The promises that a generator with a clock of its own can show.
import { describe, expect, test } from 'vitest';
import { createGenerator, inspect, toBigInt, v1ToV6, v7 } from '../../src/index.js';
import { times } from '../support/children.js';
import { expectNoDuplicates, expectRising, msOf, NODE, sequenceOf } from '../support/uuids.js';

const START = Date.UTC(2026, 0);
const HOUR = 3_600_000;

function withClock(node = 'random') {
  const clock = { now: START };
  return { clock, ...createGenerator({ node, clock: () => clock.now }) };
}

test('a generator with its own clock moves no other', () => {
  const before = Date.now();
  createGenerator({ clock: () => before + 9000 }).v7();
  expect(msOf(createGenerator({ clock: () => before + 1000 }).v7())).toBe(before + 1000);
  expect(msOf(v7())).toBeLessThan(Date.now() + 1000);
});

test('a v7 has the time, the fraction, the counter and the epoch where the diagram has them', () => {
  const fieldsOf = (uuid) => {
    const field = (shift, bits) => Number(BigInt.asUintN(bits, toBigInt(uuid) >> BigInt(shift)));
    return {
      ms: field(80, 48),
      fraction: field(64, 12),
      counter: field(56, 6),
      epoch: field(50, 6),
    };
  };
  const { clock, v7 } = withClock();
  expect(times(200, () => fieldsOf(v7()))).toEqual(
    times(200, (i) => ({ ms: START, fraction: i >> 6, counter: i % 64, epoch: 0 })),
  );
  for (let epoch = 1; epoch < 64; epoch++) {
    clock.now -= HOUR;
    expect(fieldsOf(v7())).toEqual({ ms: clock.now, fraction: 0, counter: 0, epoch });
  }
});

test.each([
  [262_144, 7, 'random'],
  [640_000, 6, 'random'],
  [640_000, 1, 'random'],
  [10_000, 1, NODE],
])(
  'a millisecond holds %i v%i on node %s, and then a still clock is left behind',
  (count, version, node) => {
    const bytes = new Uint8Array(16 * (count + 1));
    withClock(node).fill(version, bytes);
    expect([bytes.subarray(-32, -16), bytes.subarray(-16)].map(msOf)).toEqual([START, START + 1]);
  },
);

test('a millisecond holds 10,000 v6 on a given node', () => {
  const { v6 } = withClock();
  const node = new Uint8Array(6);
  expect(
    times(10_001, () => v6({ node }))
      .slice(-2)
      .map(msOf),
  ).toEqual([START, START + 1]);
});

describe('v1 on random nodes', () => {
  test.each([1, 10_000])('counts on through a step back of %i ms', (step) => {
    const { clock, v1 } = withClock();
    const before = v1();
    clock.now -= step;
    const after = v1();
    expect([msOf(after), sequenceOf(after)]).toEqual([START, sequenceOf(before)]);
    expectRising([before, after].map((uuid) => v1ToV6(uuid)));
  });

  test('follows a step back of over 10 s, with another clock sequence', () => {
    const { clock, v1 } = withClock();
    const before = v1();
    clock.now -= 10_001;
    const after = v1();
    expect(msOf(after)).toBe(clock.now);
    expect(sequenceOf(after)).not.toBe(sequenceOf(before));
  });

  test('has 64 multicast nodes, which are those of v6', () => {
    const { v1, v6 } = withClock();
    const nodesOf = (make) => new Set(times(1000, () => inspect(make()).node));
    const nodes = nodesOf(v1);
    expect([...nodes].filter((node) => /^.[13579bdf]/.test(node))).toHaveLength(64);
    expect(nodesOf(v6)).toEqual(nodes);
  });
});

test.each(['v6', 'v7'])('the order of %s starts afresh in a new epoch', (version) => {
  const { clock, [version]: next } = withClock();
  next();
  clock.now -= HOUR;
  const uuids = [next()];
  clock.now -= 5000;
  uuids.push(next(), next());
  expectRising(uuids);
  expect(uuids.map(msOf)).toEqual(Array(3).fill(START - HOUR));
});

describe.each([
  ['v1', NODE],
  ['v6', 'random'],
  ['v7', 'random'],
])('the epochs of %s on node %s', (version, node) => {
  test('come free again when the clock passes their last UUID', () => {
    const { clock, [version]: next } = withClock(node);
    const moments = times(200, (i) => [START + (i + 1) * HOUR, START + i * HOUR + 1]).flat();
    const uuids = moments.map((now) => {
      clock.now = now;
      return next();
    });
    expect(uuids.map(msOf)).toEqual(moments);
  });

  test('are 64, and with all in the future UUIDs stay unique but run ahead', () => {
    const { clock, [version]: next } = withClock(node);
    const uuids = times(70, (i) => {
      clock.now = START - i * HOUR;
      return next();
    });
    expect(uuids.findIndex((uuid, i) => msOf(uuid) > START - i * HOUR)).toBe(64);
    expectNoDuplicates(uuids);
  });
});
