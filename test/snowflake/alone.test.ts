// A worker that one thread has alone, on a clock that the tests move.
import { createRequire } from 'node:module';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createGenerator, parse } from '../../src/snowflake/index.js';
import { startProcess } from '../support/children.js';
import { errorOf } from '../support/errors.js';
import { expectRising, withGenerator } from './support.js';

const START = Date.UTC(2030, 0);
const msOf = (id) => +parse(id).time;

beforeEach(() => void vi.useFakeTimers({ now: START, toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

test('the pure engine refuses to share, and says why', async () => {
  await expect(withGenerator(startProcess({ IDMINT_ENGINE: 'pure' }))).rejects.toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringContaining('the pure engine is running: IDMINT_ENGINE is "pure"'),
  });
});

test('through a step back of 10 s the IDs count on in order', () => {
  const { generateBigInt, fill } = createGenerator({ worker: 1, shared: false });
  const before = generateBigInt();
  vi.setSystemTime(START - 10_000);
  const after = fill(new BigUint64Array(100));
  expectRising([before, after]);
  expect([msOf(before), msOf(after[99])]).toEqual([START, START]);
});

test('after a larger step it throws for as long as it says, and fill writes nothing', () => {
  const { generateBigInt, fill } = createGenerator({ worker: 2, shared: false });
  const before = generateBigInt();
  vi.setSystemTime(START - 25_000);
  const out = new BigUint64Array(2);
  expect(errorOf(() => fill(out))).toMatchObject({
    code: 'IDMINT_CLOCK_BEHIND',
    waitMs: 15_000,
    message: expect.stringContaining('for 15 s'),
  });
  expect([...out]).toEqual([0n, 0n]);
  vi.setSystemTime(START - 10_000);
  expectRising([before, generateBigInt()]);
});

test('a clock that stands still does not stop a caller who fills its tick', () => {
  expectRising([createGenerator({ worker: 3, shared: false }).fill(new BigUint64Array(10_000))]);
});

test('a layout that runs out while it is in use throws, and does not wrap', () => {
  const layout = { epoch: START - 2 ** 20 + 1, timeBits: 20, workerBits: 4, sequenceBits: 4 };
  const { generate } = createGenerator({ worker: 0, layout, shared: false });
  generate();
  vi.setSystemTime(START + 1);
  expect(generate).toThrow('has run out, at 2030-01-01T00:00:00.001Z');
});

test('two copies of the module count from one place', () => {
  const copies = [
    createGenerator,
    createRequire(import.meta.url)('idmint/snowflake').createGenerator,
  ];
  const both = copies.map((create) => create({ worker: 4, shared: false }));
  expectRising(Array.from({ length: 100 }, (_, turn) => both[turn % 2].generateBigInt()));
});
