// Real clock faults, by libfaketime.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import {
  expectNoDuplicates,
  expectRising,
  identities,
  msOf,
  NODE,
  sequenceOf,
  split,
} from '../support/uuids.js';
import {
  drawFromAll,
  fakeTime,
  freshState,
  inNamespace,
  onBothNodes,
  seeded,
  sharedClock,
  storedSequence,
} from './support/faults.js';

const HOUR = 3_600_000;
const START = Date.UTC(2030, 0);
const next = (sequence) => (sequence + 1) % 2 ** 14;

const oneOfEach = (member) =>
  member.run(({ idmint }) => ({ v1: idmint.v1(), v6: idmint.v6(), v7: idmint.v7() }));

test('private state has order by the clock, except while it counts on after a step back', async () => {
  const clock = sharedClock();
  const member = startProcess({ IDMINT_ENGINE: 'native', ...clock.env });
  const orders = [];
  for (const ms of [START, START - 8000, START + 1]) {
    clock.set(ms);
    orders.push(
      await member.run(({ idmint }) => {
        const own = idmint.createGenerator({ shared: false });
        own.v7();
        return own.status().order;
      }),
    );
  }
  expect(orders).toEqual(['clock', 'thread', 'clock']);
});

onBothNodes(({ fixed, fresh }) => {
  /** Two processes, of which the second makes each first call after a step. */
  function pair() {
    const clock = sharedClock();
    const state = fresh();
    const members = times(2, () => startProcess({ ...state.env, ...clock.env }));
    const parts = [];
    let turn = 0;
    async function at(ms) {
      clock.set(ms);
      const uuids = await oneOfEach(members[turn++ % 2]);
      parts.push(...Object.values(uuids), ...(await drawFromAll(members, 300)));
      return uuids;
    }
    return { ...state, at, parts };
  }

  test.each([1, 5000, HOUR])(
    'the clock steps back %i ms, and comes to the same time again',
    async (step) => {
      const { at, parts, store } = pair();
      const before = await at(START);
      const after = await at(START - step);
      if (fixed) {
        expect(msOf(after.v1)).toBe(START - step);
        expect(sequenceOf(after.v1)).not.toBe(sequenceOf(before.v1));
        expect(
          identities(parts.filter((part) => part.buffer)).map((each) => each.clockSequence),
        ).toContain(storedSequence(store));
      }
      for (const version of ['v6', 'v7']) {
        if (step <= 10_000) expectRising([before[version], after[version]]);
        else expect(msOf(after[version])).toBe(START - step);
      }
      await at(START);
      expectNoDuplicates(parts);
    },
  );

  test.each([
    [
      'goes forward 50 years and back',
      [START, Date.UTC(2080, 0), START + 1, Date.UTC(2080, 0) + 1],
    ],
    ['starts in 1970', [0, 1000, START, 2000, START + 1]],
  ])('the clock %s, and every version follows it', async (_, moments) => {
    const { at, parts } = pair();
    for (const ms of moments) expect(Object.values(await at(ms)).map(msOf)).toEqual([ms, ms, ms]);
    expectNoDuplicates(parts);
  });

  test('after a large step that no process saw, v7 stays true as the clock catches up', async () => {
    const { env } = fresh();
    const once = (ms) => {
      const clock = sharedClock();
      clock.set(ms);
      return startProcess({ ...env, ...clock.env }).call('v7');
    };
    for (const ms of [START, START - HOUR, START - 5000]) expect(msOf(await once(ms))).toBe(ms);
    expectRising([
      await once(START - 4000),
      await once(START - 6000),
      await once(START + 1000),
      await once(START),
    ]);
  });

  test('a running clock steps 100 times while three processes draw', async () => {
    const clock = sharedClock();
    const { env } = fresh();
    const members = times(3, () => startProcess({ ...env, ...clock.env }));
    const parts = await drawFromAll(members, 3);
    const random = seeded(2);
    const offsets = [0, -1, -2, -5000, -HOUR, -HOUR - 1, 50 * 8766 * HOUR];
    for (let step = 0; step < 100; step++) {
      const drawing = drawFromAll(members, 900);
      await sleep(random(5));
      clock.shift(offsets[random(offsets.length)]);
      parts.push(...(await drawing));
    }
    expectNoDuplicates(parts);
  });

  test('the clock stands still for a million calls', async () => {
    const { env } = fresh();
    const members = times(2, () =>
      startProcess({ ...env, ...fakeTime({ FAKETIME: '2030-01-01 00:00:00' }) }),
    );
    expect(await members[0].run(() => Date.now())).toBe(START);
    expectNoDuplicates(await drawFromAll(members, 1_000_000));
  });

  test('two processes whose clocks differ by an hour each keep their own time', async () => {
    const { env } = fresh();
    const members = [startProcess(env), startProcess({ ...env, ...fakeTime({ FAKETIME: '-1h' }) })];
    const parts = [];
    for (let round = 0; round < 200; round++) {
      const start = Date.now();
      const drawn = await drawFromAll(members, 300);
      const end = Date.now();
      drawn.forEach((bytes, i) => {
        const moments = split(bytes).map((uuid) => msOf(uuid) + i * HOUR);
        expect(Math.min(...moments)).toBeGreaterThanOrEqual(start - 1);
        expect(Math.max(...moments)).toBeLessThanOrEqual(end);
      });
      parts.push(...drawn);
    }
    expectNoDuplicates(parts);
    expect(identities(parts).length).toBeLessThanOrEqual(2);
  });

  test('a reboot, with the clock set back to the same moment', async () => {
    const { env, store } = fresh();
    const boot = (number) => {
      const id = join(tempDir(), 'boot_id');
      writeFileSync(id, `${String(number).repeat(8)}-0000-4000-8000-000000000000\n`);
      return startProcess(
        { ...env, ...fakeTime({ FAKETIME: '2030-01-01 00:00:00' }) },
        inNamespace('--mount', `mount --bind ${id} /proc/sys/kernel/random/boot_id`),
      );
    };
    const before = await boot(1).draw(3000);
    const stored = fixed && storedSequence(store);
    const after = await boot(2).draw(3000);
    expectNoDuplicates([before, after]);
    expect(msOf(split(after)[0])).toBe(START);
    if (fixed) {
      expect(identities([after])).toEqual([{ node: NODE, clockSequence: storedSequence(store) }]);
      expect(storedSequence(store)).not.toBe(stored);
    } else {
      expect(identities([after])[0].node).not.toBe(identities([before])[0].node);
    }
  });
});

test('a step back reaches the store before the first v1 with the new sequence leaves', async () => {
  const clock = sharedClock();
  const { env, store } = freshState(NODE);
  const member = startProcess({ ...env, ...clock.env });
  const before = sequenceOf(await member.call('v1'));
  clock.shift(-HOUR);
  expect(sequenceOf(await member.call('v1'))).toBe(next(before));
  expect(storedSequence(store)).toBe(next(before));
});

test('a step back while a stopped process holds the lock still changes the sequence', async () => {
  const clock = sharedClock();
  const { env, dir, segment } = freshState(NODE);
  const [member, bystander] = times(2, () => startProcess({ ...env, ...clock.env }));
  const before = await member.call('v1');
  await bystander.call('v1');
  const holder = startProcess(env, { wrap: ['flock', '--no-fork', dir] });
  await holder.run(() => 'locked');
  holder.child.kill('SIGSTOP');
  clock.shift(-HOUR);
  const improvised = sequenceOf(await member.call('v1'));
  expect(improvised).not.toBe(sequenceOf(before));
  expect((await member.status()).reason).toContain("the folder's lock");
  expect((await bystander.status()).reason).toContain('the clock sequence cannot be stored');

  // The store never heard of that sequence, and must not hand it to the next segment.
  await holder.kill();
  rmSync(segment);
  expect(sequenceOf(await startProcess(env).call('v1'))).not.toBe(improvised);
});

test('structured OIDs do not repeat when the clock comes to the same moment again', async () => {
  const clock = sharedClock();
  const { env } = freshState('auto');
  const members = times(2, () => startProcess({ ...env, ...clock.env }));
  const make = ({ require }) =>
    Array.from({ length: 100 }, () =>
      require('idmint/oid').generateStructured({ root: '2.999', device: 1 }),
    );
  const uids = [];
  for (const ms of [START, START + HOUR, START, START - 1, START]) {
    clock.set(ms);
    uids.push(...(await Promise.all(members.map((member) => member.run(make)))).flat());
  }
  expect(uids.filter((uid) => uid.startsWith('2.999.1.20300101000000.'))).toHaveLength(600);
  expect(new Set(uids).size).toBe(1000);
});
