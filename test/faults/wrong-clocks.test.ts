// Processes under libfaketime beside one on the real clock, all on one state.
import { closeSync, openSync, writeSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import {
  expectNoDuplicates,
  expectRising,
  identities,
  msOf,
  NODE,
  split,
} from '../support/uuids.js';
import { drawFromAll, fakeTime, freshState, onBothNodes } from './support/faults.js';

const frozenIn = (year) => fakeTime({ FAKETIME: `${year}-01-01 00:00:00` });
const settable = () => fakeTime({ FAKETIME: '+0', FAKETIME_NO_CACHE: '1' });

async function expectTrueTimes(member) {
  const start = Date.now();
  const drawn = await member.draw(30);
  const end = Date.now();
  expect(split(drawn).filter((uuid) => msOf(uuid) < start - 1 || msOf(uuid) > end)).toEqual([]);
  return drawn;
}

onBothNodes(({ fresh }) => {
  test('two processes on one frozen clock keep to one epoch, and leave the real one alone', async () => {
    const { env } = fresh();
    const real = startProcess(env);
    const frozen = times(2, () => startProcess({ ...env, ...frozenIn(2090) }));
    const { node } = await real.status();
    const [fromReal, fromFrozen] = [[], []];
    for (let round = 0; round < 100; round++) {
      for (const member of frozen) {
        fromFrozen.push(await member.draw(30));
        fromReal.push(await expectTrueTimes(real));
      }
    }
    fromFrozen.push(...(await drawFromAll(frozen, 3000)));
    fromReal.push(await expectTrueTimes(startProcess(env)));
    expect(identities(fromFrozen)).toHaveLength(1);
    expect(identities(fromReal)).toHaveLength(1);
    expect(await real.status()).toMatchObject({ node, shared: true });
    expectNoDuplicates([...fromReal, ...fromFrozen]);
  });

  test('70 clocks in the future leave the real ones an epoch, so they stay true and together', async () => {
    const { env } = fresh();
    const real = times(2, () => startProcess(env));
    const { node } = await real[0].status();
    const parts = [];
    const v7s = [];
    for (let year = 2200; year > 2130; year--) {
      const wrong = startProcess({ ...env, ...frozenIn(year) });
      parts.push(await wrong.draw(3));
      await wrong.kill();
      parts.push(await expectTrueTimes(real[year % 2]));
      for (const member of real) v7s.push(await member.call('v7'));
    }
    const everyone = [...real, startProcess(env)];
    const latest = await Promise.all(everyone.map(expectTrueTimes));
    expect(identities(latest)).toHaveLength(1);
    for (const member of everyone) expect(await member.status()).not.toHaveProperty('reason');
    expect(await real[0].status()).toMatchObject({ node }); // On the segment that it started with.
    expectRising(v7s);
    expectNoDuplicates([...parts, ...latest, ...v7s]);
  });
});

/** The offset of each line's counters, and its positions in a millisecond, as in the manual. */
const LINES = { fixed: [192, 10_000n], random: [768, 640_000n], v7: [1344, 262_144n] };

/** Leaves every epoch of `lines` in 2090, as processes of the first release did under faketime. */
function useUpEpochs(segment, lines) {
  const handle = openSync(segment, 'r+');
  for (const [offset, perMs] of lines.map((line) => LINES[line])) {
    const counters = new BigUint64Array(64).fill(BigInt(Date.UTC(2090, 0)) * perMs);
    writeSync(handle, counters, 0, 512, offset);
  }
  closeSync(handle);
}

onBothNodes(({ fresh }) => {
  test('a segment whose epochs are all in the future is retired, and all move to the next', async () => {
    const { env, segment } = fresh();
    const members = times(2, () => startProcess(env));
    const parts = await drawFromAll(members, 30);
    useUpEpochs(segment, ['random', 'v7']);
    members.push(startProcess(env));
    for (const member of members) parts.push(await expectTrueTimes(member));
    const after = await drawFromAll(members, 30);
    expect(identities(after)).toHaveLength(1);
    for (const member of members) expect(await member.status()).not.toHaveProperty('reason');
    expectNoDuplicates([...parts, ...after]);
  });
});

test('one that has used future times on a fixed node is kept, and status() says what to do', async () => {
  const { env, segment } = freshState(NODE);
  const before = await startProcess(env).draw(3);
  useUpEpochs(segment, ['fixed', 'random', 'v7']);
  const member = startProcess(env);
  expect((await member.status()).reason).toMatch(/ahead of the clock.*delete the segment/);
  expect(identities([before, await member.draw(3)])).toHaveLength(1);
});

test('a clock that goes to and fro between two moments brings no duplicate on a fixed node', async () => {
  const task = ({ idmint }) => {
    const node = Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1);
    return Array.from({ length: 1500 }, (_, i) => {
      process.env.FAKETIME = `2030-01-01 00:0${i % 2}:00`;
      return [idmint.v1({ node }), idmint.v6({ node }), idmint.v7()];
    }).flat();
  };
  const member = startProcess({ ...freshState('random').env, ...settable() });
  const { node } = await member.status();
  expectNoDuplicates(await member.run(task));
  expect(await member.status()).toMatchObject({ node });
});

test("another process's steps back never put a real clock's v7 out of order", async () => {
  const { env } = freshState('random');
  const [real, wrong] = [startProcess(env), startProcess({ ...env, ...settable() })];
  await drawFromAll([real, wrong], 3);
  await real.run(
    () => void process.on('SIGUSR2', () => Object.assign(globalThis, { isDone: true })),
  );
  const falls = real.run(async ({ idmint }) => {
    const found = [];
    for (let last = ''; !globalThis.isDone; await new Promise(setImmediate)) {
      for (let i = 0; i < 100_000; i++) {
        const uuid = idmint.v7();
        if (uuid <= last) found.push([last, uuid]);
        last = uuid;
      }
    }
    return found;
  });
  await wrong.run(async ({ idmint }) => {
    for (let days = 1; days <= 40; days++) {
      process.env.FAKETIME = `-${days}d`;
      idmint.v7();
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  });
  real.child.kill('SIGUSR2');
  expect(await falls).toEqual([]);
});

test('a faked process that has used up its epochs says so, and no v6 of it takes the rest', async () => {
  const { env } = freshState(NODE);
  const wrong = startProcess({ ...env, ...settable() });
  await wrong.run(({ idmint }) => {
    for (let step = 0; step < 70; step++) {
      process.env.FAKETIME = `+${100 - step}d`;
      idmint[step < 48 ? 'v1' : 'v6']({ node: [0, 0, 0x5e, 0, 0x53, 1] });
    }
  });
  expect((await wrong.status()).reason).toContain('ahead of the clock');
  const real = startProcess(env);
  await expectTrueTimes(real);
  expect(await real.status()).not.toHaveProperty('reason');
});
