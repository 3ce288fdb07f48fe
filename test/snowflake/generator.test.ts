// What holds for a shared worker and for one that a thread has alone.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { now } from '#engine';
import { createGenerator, parse } from '../../src/snowflake/index.js';
import { errorOf } from '../support/errors.js';
import { expectRising } from './support.js';

const IS_NATIVE = process.env.IDMINT_ENGINE === 'native';
const SMALL = { epoch: 0, timeBits: 45, workerBits: 4, sequenceBits: 4 };

describe.each(IS_NATIVE ? [true, false] : [false])('with shared: %s', (shared) => {
  const clock = () => (shared ? Number(now() / 1_000_000n) : Date.now());

  function open(options) {
    const ids = createGenerator({ shared, ...options });
    onTestFinished(ids.close);
    return ids;
  }

  test.each([
    ['twitter', 1023, 1],
    ['discord', 0, 1],
    ['tsid', 421, 1],
    ['sonyflake', 65_535, 10],
    ['sonyflake-v2', 513, 10],
    ['mastodon', 0, 1],
    [{ ...SMALL, tickMs: 7, workerLast: true }, 9, 7],
  ])('an ID of %j has its worker and the present time', (layout, worker, tickMs) => {
    const before = clock();
    const ids = open({ worker, layout });
    const id = ids.generate();
    const parts = parse(id, { layout });
    expect([typeof id, parts.worker, ids.worker]).toEqual(['string', worker, worker]);
    expect(+parts.time).toBeGreaterThan(before - tickMs);
    expect(+parts.time).toBeLessThanOrEqual(clock());
  });

  test('two generators of one worker keep one order, through all three functions', () => {
    const both = [open({ worker: 2 }), open({ worker: 2 })];
    const parts = [];
    for (let turn = 0; turn < 2000; turn++) {
      const { generate, generateBigInt, fill } = both[turn % 2];
      parts.push(BigInt(generate()), generateBigInt(), fill(new BigUint64Array(10)));
    }
    expectRising(parts);
  });

  test('a caller who outruns the layout waits, and no ID is ahead of the clock', () => {
    const { generateBigInt } = open({ worker: 3, layout: SMALL });
    const ids = Array.from({ length: 1000 }, () => [generateBigInt(), clock()]);
    expect(ids.filter(([id, ms]) => +parse(id, { layout: SMALL }).time > ms)).toEqual([]);
    expectRising(ids.map(([id]) => id));
  });

  test('IDs that are alone in their tick fall evenly modulo 16', async () => {
    const all = Array.from({ length: 16 }, (_, worker) => open({ worker: 100 + worker }));
    const counts = new Array(16).fill(0);
    for (let round = 0; round < 100; round++) {
      await sleep(2);
      for (const ids of all) counts[Number(ids.generateBigInt() % 16n)]++;
    }
    // Each expects 100, and chance takes one beyond these bounds once in 10^8 runs.
    expect(counts.filter((count) => count < 40 || count > 170)).toEqual([]);
  });

  test.each([
    ['does not begin until 2200', { ...SMALL, epoch: Date.UTC(2200, 0) }],
    ['has run out, at 2004', { ...SMALL, timeBits: 40 }],
  ])('a layout that %s is refused', (message, layout) => {
    expect(errorOf(() => open({ worker: 0, layout }))).toMatchObject({
      code: 'IDMINT_OUT_OF_RANGE',
      message: expect.stringContaining(message),
    });
  });

  test('a closed generator throws, and leaves another of its worker alone', () => {
    const [first, second] = [open({ worker: 4 }), open({ worker: 4 })];
    const before = first.generateBigInt();
    first.close();
    for (const call of [first.generate, () => first.fill(new BigUint64Array(1))]) {
      expect(errorOf(call).code).toBe('IDMINT_CLOSED');
    }
    expectRising([before, second.generateBigInt()]);
  });
});
