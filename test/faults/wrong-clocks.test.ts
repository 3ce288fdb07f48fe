// Processes under libfaketime beside one on the real clock, all on one state.
import { expect, test } from 'vitest';
import { startProcess, times } from '../support/puppet.js';
import { expectNoDuplicates, expectRising, identities, msOf, split } from '../support/uuids.js';
import { drawFromAll, fakeTime, onBothNodes } from './support/faults.js';

const frozenIn = (year) => fakeTime({ FAKETIME: `${year}-01-01 00:00:00` });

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

  test('70 clocks in the future use up every epoch, and the real ones stay true and together', async () => {
    const { env } = fresh();
    const real = times(2, () => startProcess(env));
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
    expectRising(v7s);
    expectNoDuplicates([...parts, ...latest, ...v7s]);
  });
});
