// The pool and its mask. test/faults/restore.test.ts restores a real machine twice.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { V7 } from '../../../src/engine/series.js';
import { addon, POOL_SIZE, refillWith } from '../../support/addon.js';
import { bitOf, RANDOM_BITS } from '../../support/bits.js';
import { startProcess, times } from '../../support/puppet.js';
import { expectNoDuplicates, split } from '../../support/uuids.js';

const generator = addon.newGenerator(true, false);
generator.attach();

const WRITE = {
  4: (bytes, count) => addon.writeV4(bytes, 0, count, false),
  7: (bytes, count) => generator.write(bytes, 0, count, false, V7),
};

function draw(version, count) {
  const bytes = new Uint8Array(16 * count);
  expect(WRITE[version](bytes, count)).toBe(count);
  return split(bytes);
}

test.each([
  [4, 16],
  [7, 8],
])(
  'every random bit of v%i comes from the pool, under one mask for a call',
  async (version, size) => {
    const pool = randomBytes(POOL_SIZE)
      .fill(0, 0, size)
      .fill(255, size, 2 * size);
    refillWith(pool);
    await sleep(2); // So that one claim has both positions.
    const [zeros, ones] = draw(version, 2);
    expect(RANDOM_BITS[version].filter((bit) => bitOf(zeros, bit) === bitOf(ones, bit))).toEqual(
      [],
    );
  },
);

test.each([4, 7])('equal bytes in the pool give v%i new bits each millisecond', async (version) => {
  refillWith(randomBytes(POOL_SIZE).fill(0, 0, 1024));
  const tails = new Set();
  for (let i = 0; i < 20; i++) {
    await sleep(3);
    tails.add(Buffer.from(draw(version, 1)[0]).toString('hex', 10));
  }
  expect(tails.size).toBe(20);
});

test('a v4 that was spelled ahead does not outlive its millisecond', async () => {
  // Zeros give one v4 over and over for as long as their mask lasts.
  refillWith(randomBytes(POOL_SIZE).fill(0, 0, POOL_SIZE - 8192));
  for (let round = 0; round < 20; round++) {
    const before = times(100, addon.v4).at(-1);
    await sleep(3);
    expect(addon.v4()).not.toBe(before);
  }
});

test.each(['nothing', 'zeros', 'a pattern', 'only the start'])(
  "a mock of Node's generator that gives %s brings no duplicate",
  async (kind) => {
    const task = ({ require, draw }, kind) => {
      const crypto = require('node:crypto');
      const real = crypto.randomFillSync;
      let calls = 0;
      const mocks = {
        nothing() {},
        zeros: (bytes) => bytes.fill(0),
        'a pattern': (bytes) => bytes.set(bytes.map((_, i) => i)),
        'only the start': (bytes) => real(bytes, 0, 16),
      };
      crypto.randomFillSync = (bytes) => ++calls && mocks[kind](bytes);
      return { bytes: draw(20_000, ['v4']), calls };
    };
    const { bytes, calls } = await startProcess().run(task, kind);
    expect(calls).toBeGreaterThan(0);
    expectNoDuplicates([bytes]);
  },
);
