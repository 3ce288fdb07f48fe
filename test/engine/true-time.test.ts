import { describe, expect, test } from 'vitest';
import * as engine from '#engine';
import { createGenerator, inspect, parse } from '../../src/index.js';
import { DATE_LAG_MS } from '../support/clock.js';
import { msOf, NODE, split } from '../support/uuids.js';

const GREGORIAN_NS = 12_219_292_800_000_000_000n;

// The pure engine's clock counts whole milliseconds, so a reading may be that much behind.
const RESOLUTION_NS = process.env.IDMINT_ENGINE === 'pure' ? 999_999n : 0n;

function nsOf(uuid: Uint8Array) {
  const { version, ticks } = inspect(uuid);
  const fraction = version === 7 ? BigInt(((uuid[6] & 15) << 8) | uuid[7]) : 0n;
  return ticks * 100n - GREGORIAN_NS + (fraction * 1_000_000n) / 4096n;
}

function expectTrueTime(call: () => Uint8Array[]) {
  const start = engine.now();
  const uuids = call();
  const end = engine.now() + RESOLUTION_NS;
  const untrue = uuids.map(nsOf).filter((ns) => ns < start - 1_000_000n || ns > end);
  if (untrue.length > 0) expect.fail(`${untrue[0]} is not within 1 ms before ${start} to ${end}`);
}

const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test("the engine's clock is the one that Date reads", () => {
  const before = Date.now();
  const now = Number(engine.now() / 1_000_000n);
  expect(now).toBeGreaterThanOrEqual(before);
  expect(now).toBeLessThanOrEqual(Date.now() + 1 + DATE_LAG_MS);
});

describe.each([
  [1, { node: NODE }],
  [1, { node: 'random' }],
  [6, { order: 'machine' }],
  [6, { order: 'thread' }],
  [7, { order: 'machine' }],
  [7, { order: 'thread' }],
])('v%i with %o has the time of its call', (version, options) => {
  test('in a burst, and after a blocking sleep', () => {
    const next = createGenerator(options)[`v${version}`];
    for (const sleep of [0, 0.5, 1.1, 3, 30]) {
      for (let i = 0; i < 20_000; i++) next(); // Grows the block, and leaves some of it unused.
      block(sleep);
      for (let i = 0; i < 3000; i++) expectTrueTime(() => [parse(next())]);
    }
  });

  test('in a fill', () => {
    const { fill } = createGenerator(options);
    for (const count of [1, 100, 30_000]) {
      const bytes = new Uint8Array(16 * count);
      const uuids = split(bytes);
      expectTrueTime(() => fill(version, bytes) && uuids);
    }
  });
});

test.each(['v6', 'v7'])('no %s is dated before a Date.now() that came first', (version) => {
  const next = createGenerator()[version];
  for (let last = Date.now(), steps = 0; steps < 100; ) {
    const before = Date.now();
    const uuid = next();
    if (before === last) continue; // Only the first call of a millisecond can be wrong.
    expect(msOf(uuid)).toBeGreaterThanOrEqual(before);
    last = before;
    steps++;
  }
});
