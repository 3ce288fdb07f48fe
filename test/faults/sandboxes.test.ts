// Processes that a sandbox keeps from learning something, beside others that it does not.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, identities, NODE, sequenceOf } from '../support/uuids.js';
import { drawFromAll, freshState, inNamespace } from './support/faults.js';
import { ownMounts } from './support/mounts.js';
import { compile } from './support/programs.js';

const ORDERS = [
  ['first', 0],
  ['second', 1],
];

/** Has each of `members` attach in turn, and expects them to be one group. */
async function expectOneGroup(members) {
  for (const member of members) expect(await member.status()).not.toHaveProperty('reason');
  const parts = await drawFromAll(members);
  expect(identities(parts)).toHaveLength(1);
  expectNoDuplicates(parts);
}

describe('a process whose statx is refused', () => {
  const sandbox = () => ({ wrap: [compile('without-statx')] });
  const hasBirthTime = (file) => readFileSync(file).readBigUInt64LE(32) > 0n;

  test.each(ORDERS)('shares the segment when it starts %s', async (_, turn) => {
    const { env, segment } = freshState('random');
    await expectOneGroup([0, 1].map((i) => startProcess(env, i === turn ? sandbox() : {})));
    expect(hasBirthTime(segment)).toBe(turn !== 0);
  });

  // A store that is taken for a copy gives a sequence at least 5,376 past its own.
  test.each(ORDERS)('goes on with the store when it starts %s', async (_, turn) => {
    const { env, segment } = freshState(NODE);
    const sequences = [];
    for (const i of [0, 1]) {
      sequences.push(sequenceOf(await startProcess(env, i === turn ? sandbox() : {}).call('v1')));
      rmSync(segment);
    }
    expect((sequences[1] - sequences[0]) & 0x3fff).toBeLessThan(5376);
  });

  test('still distinguishes a copy from the original', async () => {
    const { dir, env } = freshState('random');
    const original = await startProcess(env, sandbox()).draw(3);
    const copy = join(tempDir(), 'copy');
    execFileSync('cp', ['-a', dir, copy]);
    const copied = await startProcess({ ...env, IDMINT_STATE_DIR: copy }, sandbox()).draw(3);
    expect(identities([original, copied])).toHaveLength(2);
  });
});

describe("a process under systemd's ProcSubset=pid, which hides the boot ID,", () => {
  const sandbox = inNamespace('--mount', 'mount -t proc -o subset=pid proc /proc');

  async function stateOn(storage) {
    const mounts = await ownMounts();
    if (storage === 'memory') mounts.sh('mount -t tmpfs -o mode=700 none mnt');
    else mounts.disk('ext4');
    const env = { ...freshState('random').env, IDMINT_STATE_DIR: mounts.mnt };
    return (options) => mounts.start(env, options);
  }

  test.each(ORDERS)('shares a segment in memory when it starts %s', async (_, turn) => {
    const start = await stateOn('memory');
    await expectOneGroup([0, 1].map((i) => start(i === turn ? sandbox : {})));
  });

  test('leaves a segment on a disk alone, and says why', async () => {
    const start = await stateOn('disk');
    const first = await start({}).draw(3);
    expect(await start(sandbox).status()).toMatchObject({
      shared: false,
      reason: expect.stringMatching(/boot_id.*in memory/),
    });
    expect(identities([first, await start({}).draw(3)])).toHaveLength(1);
  });
});
