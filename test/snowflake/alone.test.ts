// A worker that one thread has alone, in the built package. counter.test.ts has its exact IDs.
import { createRequire } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createGenerator } from '../../src/snowflake/index.js';
import { startProcess } from '../support/children.js';
import { expectRising, withGenerator } from './support.js';

test('the pure engine refuses to share, and says why', async () => {
  await expect(withGenerator(startProcess({ IDMINT_ENGINE: 'pure' }))).rejects.toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringContaining('the pure engine is running: IDMINT_ENGINE is "pure"'),
  });
});

test('two copies of the module count from one place', () => {
  vi.useFakeTimers({ toFake: ['Date'] }); // All the IDs then fall in one tick.
  onTestFinished(() => void vi.useRealTimers());
  const copies = [
    createGenerator,
    createRequire(import.meta.url)('idmint/snowflake').createGenerator,
  ];
  const both = copies.map((create) => create({ worker: 4, shared: false }));
  expectRising(Array.from({ length: 100 }, (_, turn) => both[turn % 2].generateBigInt()));
});
