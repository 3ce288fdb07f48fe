import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, identities, sequenceOf } from '../support/uuids.js';
import {
  buildTrap,
  drawFromAll,
  freshState,
  onBothNodes,
  seeded,
  storedSequence,
} from './support/faults.js';

/** The calls that trap.c counts while a segment is made, and then a store. */
const SEGMENT_STEPS = 5;
const STORE_STEPS = 7;

function drawForever({ draw, require }, file) {
  const { openSync, writeSync } = require('node:fs');
  const handle = openSync(file, 'w');
  for (;;) writeSync(handle, draw(12));
}

function drawnInto(file) {
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  return bytes.subarray(0, bytes.length - (bytes.length % 16));
}

const stopped = ({ child }) =>
  vi.waitFor(
    () => expect(readFileSync(`/proc/${child.pid}/stat`, 'utf8')).toMatch(/\) T /),
    30_000,
  );

onBothNodes(({ fixed, fresh }) => {
  test('200 processes are killed at random moments, and the others carry on', async () => {
    const { env, segment } = fresh();
    const output = tempDir();
    const random = seeded(1);
    const survivor = startProcess(env);
    const parts = [];
    for (let round = 0; round < 50; round++) {
      const victims = times(4, () => startProcess(env));
      // Half are killed while they draw, and half around the making of a new segment.
      const whileDrawing = round % 2 === 0;
      await Promise.all(victims.map((victim) => victim.call('v4'))); // Loads the addon, no more.
      if (!whileDrawing) rmSync(segment, { force: true });
      const deaths = victims.map(async (victim, i) => {
        const file = join(output, `${round}-${i}`);
        const death = expect(victim.run(drawForever, file)).rejects.toThrow('SIGKILL');
        while (whileDrawing && drawnInto(file).length === 0) await sleep(2);
        await sleep(random(15));
        await victim.kill();
        await death;
        return drawnInto(file);
      });
      parts.push(...(await Promise.all([survivor.draw(6000), ...deaths])));
    }
    expect(parts.filter((part) => part.length > 0).length).toBeGreaterThanOrEqual(150);
    const newcomer = startProcess(env);
    expectNoDuplicates([...parts, ...(await drawFromAll([survivor, newcomer]))]);
    expect(await newcomer.status()).not.toHaveProperty('reason');
  });

  test('a process is killed after each system call of making the state', async () => {
    const trap = buildTrap();
    const { dir, env, segment } = fresh();
    const members = [startProcess(env)];
    const parts = [await members[0].draw(3)];
    for (let step = 1; step <= SEGMENT_STEPS + (fixed ? STORE_STEPS : 0); step++) {
      rmSync(segment);
      await expect(startProcess({ ...env, ...trap('SIGKILL', step) }).call('v1')).rejects.toThrow(
        'SIGKILL',
      );
      members.push(startProcess(env));
      expect(await members.at(-1).status()).not.toHaveProperty('reason');
      parts.push(...(await drawFromAll(members, 3000)));
    }
    expectNoDuplicates(parts);
    expect(identities(parts)).toHaveLength(members.length);
    expect(readdirSync(dir)).not.toContain('idmint.draft');
  });

  test('a process is stopped again and again while it draws, and holds up nobody', async () => {
    const { env } = fresh();
    const [sleeper, other] = times(2, () => startProcess(env));
    const parts = await drawFromAll([sleeper, other]);
    for (let round = 0; round < 20; round++) {
      const late = sleeper.draw(100_000);
      await sleep(round % 5);
      sleeper.child.kill('SIGSTOP');
      await stopped(sleeper);
      parts.push(await other.draw(10_000));
      sleeper.child.kill('SIGCONT');
      parts.push(await late);
    }
    expectNoDuplicates(parts);
  });

  test('the holder of the set-up lock is stopped: others fall back after a wait, and say so', async () => {
    const { env } = fresh();
    const holder = startProcess({ ...env, ...buildTrap()('SIGSTOP', 1) });
    const late = holder.draw(30_000);
    await stopped(holder);

    const [other, demanding] = times(2, () => startProcess(env));
    await Promise.all([
      expect(other.status()).resolves.toMatchObject({
        shared: false,
        reason: expect.stringContaining("the folder's lock"),
      }),
      expect(
        demanding.run(({ idmint }) => idmint.createGenerator({ shared: true })),
      ).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' }),
    ]);
    const during = await other.draw(30_000);
    holder.child.kill('SIGCONT');
    expectNoDuplicates([during, await late, await other.draw(30_000)]);
    expect((await holder.status()).shared).toBe(true);
  });

  test('a stopped holder of the lock does not delay those who find good state', async () => {
    const { dir, env } = fresh();
    const first = await startProcess(env).draw(30_000);
    const holder = startProcess(env, { wrap: ['flock', '--no-fork', dir] });
    await holder.run(() => 'locked');
    holder.child.kill('SIGSTOP');
    const other = startProcess(env);
    expect(await other.status()).not.toHaveProperty('reason');
    expectNoDuplicates([first, await other.draw(30_000)]);
  });

  test('32 processes start at once on an empty folder, and get one segment and one sequence', async () => {
    const { dir, env, store } = fresh();
    const members = times(32, () => startProcess(env));
    await Promise.all(members.map((member) => member.run(() => 'ready')));
    const parts = await drawFromAll(members, 3000);
    expect(identities(parts)).toHaveLength(1);
    expectNoDuplicates(parts);
    expect(readdirSync(dir).sort()).toEqual(['idmint.segment', ...(fixed ? ['idmint.store'] : [])]);
    if (fixed) expect(storedSequence(store)).toBe(sequenceOf(await members[0].call('v1')));
  });
});

test('a generator that demands the store throws while its lock is held, and then recovers', async () => {
  const { dir, env, store } = freshState('random');
  const member = startProcess(env);
  await member.run(({ idmint }) => {
    globalThis.generator = idmint.createGenerator({ shared: true });
  });
  const v1 = () => member.run(() => globalThis.generator.v1({ node: [2, 0, 0, 0, 0, 1] }));
  const holder = startProcess(env, { wrap: ['flock', '--no-fork', dir] });
  await holder.run(() => 'locked');
  await expect(v1()).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });

  await holder.kill();
  expect(sequenceOf(await v1())).toBe(storedSequence(store));
  expect(await member.run(() => globalThis.generator.status())).not.toHaveProperty('reason');
});
