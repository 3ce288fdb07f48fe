// Processes on one state whose clocks disagree, and private state with no epoch left.
import { expect, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { expectNoDuplicates, expectRising, msOf } from '../support/uuids.js';
import { freshState, onBothNodes, sharedClock } from './support/faults.js';

const START = Date.UTC(2030, 0);

function startAt(ms, env) {
  const clock = sharedClock();
  clock.set(ms);
  return { clock, ...startProcess({ ...env, ...clock.env }) };
}

onBothNodes(({ fixed, fresh }) => {
  test('with clocks 9 s apart both take the later time, except for v1 on a fixed node', async () => {
    const { env } = fresh();
    const [ahead, behind] = [startAt(START, env), startAt(START - 9000, env)];
    for (const version of ['v1', 'v6', 'v7']) {
      const uuids = [];
      for (const member of [ahead, behind, ahead, behind]) uuids.push(await member.call(version));
      const ofBehind = fixed && version === 'v1' ? START - 9000 : START;
      expect(uuids.map(msOf)).toEqual([START, ofBehind, START, ofBehind]);
      expectNoDuplicates(uuids);
      if (version !== 'v1') expectRising(uuids);
    }
  });
});

test('a faked clock may use 48 epochs', async () => {
  const member = startAt(START, freshState('random').env);
  const isTrue = [];
  for (let minutes = 0; minutes < 50; minutes++) {
    const now = START - 60_000 * minutes;
    member.clock.set(now);
    isTrue.push(msOf(await member.call('v7')) === now);
  }
  expect(isTrue.indexOf(false)).toBe(48);
});

test('private state with every epoch in the future runs ahead, and status() says so', async () => {
  const member = startAt(START, freshState('random').env);
  const next = ({ idmint }) => {
    globalThis.own ??= idmint.createGenerator({ shared: false });
    return { uuid: globalThis.own.v7(), reason: globalThis.own.status().reason };
  };
  const results = [];
  for (let minutes = 0; minutes < 70; minutes++) {
    member.clock.set(START - 60_000 * minutes);
    results.push(await member.run(next));
  }
  expect(results[1].reason ?? '').not.toContain('ahead of the clock');
  expect(results[69].reason).toContain('ahead of the clock');
  expect(msOf(results[69].uuid)).toBeGreaterThan(START - 60_000 * 69);
  expectNoDuplicates(results.map(({ uuid }) => uuid));
});
