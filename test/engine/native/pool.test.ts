// The pool and its mask. test/faults/restore.test.ts restores a real machine twice.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { V7 } from '../../../src/engine/series.js';
import { addon, POOL_SIZE, refillWith } from '../../support/addon.js';
import { bitOf, RANDOM_BITS } from '../../support/bits.js';
import { startProcess, times } from '../../support/children.js';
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

test.each([
  ['v4', addon.v4],
  ['v7', generator.v7],
])('a %s that was formatted in a batch does not outlive its millisecond', async (_, make) => {
  // Zeros give the same random bits over and over for as long as their mask lasts.
  refillWith(randomBytes(POOL_SIZE).fill(0, 0, POOL_SIZE - 8192));
  const randomBits = () => make().slice(-12);
  for (let round = 0; round < 20; round++) {
    const before = times(100, randomBits).at(-1);
    await sleep(3);
    expect(randomBits()).not.toBe(before);
  }
});

/** Runs in a process of its own: makes v4 under a mock of `randomFillSync`, and then without it. */
function drawUnderMock({ require, draw }, kind) {
  const crypto = require('node:crypto');
  const real = crypto.randomFillSync;
  const repeated = (period) => (bytes) =>
    Buffer.from(bytes.buffer).fill(real(Buffer.alloc(period)));
  const mocks = {
    'gives nothing'() {},
    'gives zeros': (bytes) => bytes.fill(0),
    'fills only the start': (bytes) => real(bytes, 0, 16),
    'fills only the end': (bytes) => real(bytes.fill(0), bytes.length - 8192),
    'repeats every 256 bytes': repeated(256),
    'repeats every 4,096 bytes': repeated(4096),
    'repeats every 65,536 bytes': repeated(65_536),
    'wipes the buffer later': real,
    'transfers the buffer': (bytes) => structuredClone(real(bytes), { transfer: [bytes.buffer] }),
  };
  const given = [];
  crypto.randomFillSync = (bytes) => given.push(bytes) && mocks[kind](bytes);
  const parts = [];
  for (let round = 0; round < 40; round++) {
    parts.push(draw(500, ['v4']));
    if (kind === 'wipes the buffer later') given.at(-1)?.fill(0);
  }
  crypto.randomFillSync = real;

  globalThis.gc(); // The memory of a transferred buffer is now free for these.
  const others = Array.from({ length: 64 }, () => Buffer.alloc(131_072));
  parts.push(draw(20_000, ['v4']));
  const zeros = Buffer.alloc(131_072);
  return { parts, calls: given.length, overwritten: others.some((each) => !each.equals(zeros)) };
}

test.each([
  'gives nothing',
  'gives zeros',
  'fills only the start',
  'fills only the end',
  'repeats every 256 bytes',
  'repeats every 4,096 bytes',
  'repeats every 65,536 bytes',
  'wipes the buffer later',
  'transfers the buffer',
])("a mock of Node's generator that %s brings no duplicate, and no harm", async (kind) => {
  const member = startProcess({}, { flags: ['--expose-gc'] });
  const { parts, calls, overwritten } = await member.run(drawUnderMock, kind);
  expect(calls).toBeGreaterThan(0);
  expect(overwritten).toBe(false);
  expectNoDuplicates(parts);
});

test.each(['v4', 'v7'])(
  'a mock that throws gives %s an error with a code, until it goes',
  async (name) => {
    const member = startProcess();
    await member.run(({ require }) => {
      const crypto = require('node:crypto');
      globalThis.real = crypto.randomFillSync;
      crypto.randomFillSync = () => JSON.parse('');
    });
    await expect(member.draw(5000, [name])).rejects.toMatchObject({ code: 'IDMINT_NO_RANDOMNESS' });
    await member.run(({ require }) => {
      require('node:crypto').randomFillSync = globalThis.real;
    });
    expectNoDuplicates([await member.draw(5000, [name])]);
  },
);
