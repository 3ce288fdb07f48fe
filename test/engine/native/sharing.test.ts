import { describe, expect, test } from 'vitest';
import { startProcess, startWorker, times } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';
import { expectNoDuplicates, expectRising, identities, NODE } from '../../support/uuids.js';

function startProcessesAndThreads(env) {
  const shared = { IDMINT_STATE_DIR: tempDir(), ...env };
  return [...times(3, () => startProcess(shared)), ...times(2, () => startWorker(shared))];
}

test.each([NODE, 'random'])(
  'processes and threads on node %s draw 2 million v1 with no duplicate',
  async (node) => {
    const members = startProcessesAndThreads({ IDMINT_NODE: node });
    await Promise.all(members.map((member) => member.status())); // So that they start together.
    const parts = await Promise.all(members.map((member) => member.draw(400_000, ['v1'])));
    expect(parts.reduce((sum, part) => sum + part.length / 16, 0)).toBe(2_000_000);
    expect(identities(parts)).toHaveLength(1);
    expectNoDuplicates(parts);
  },
);

test('v6 and v7 in either order are unique without their random bits', async () => {
  const task = ({ idmint, draw }, order) => {
    const generator = idmint.createGenerator({ order });
    const bytes = draw(200_000, ['v6', 'v7'], generator);
    for (let at = 0; at < bytes.length; at += 64_000) {
      generator.fill(at % 128_000 ? 6 : 7, bytes.subarray(at, at + 32_000));
    }
    for (let at = 0; at < bytes.length; at += 16) {
      if (bytes[at + 6] >> 4 === 7) bytes.fill(0, at + 10, at + 16)[at + 9] &= 0xfc;
    }
    return bytes;
  };
  const members = startProcessesAndThreads();
  const drawIn = (order) => Promise.all(members.map((member) => member.run(task, order)));
  expectNoDuplicates([...(await drawIn('machine')), ...(await drawIn('thread'))]);
});

test('v6 and v7 always rise when passed between processes and threads by messages', async () => {
  const members = startProcessesAndThreads();
  const turns = [];
  for (let turn = 0; turn < 2000; turn++) {
    turns.push(await members[turn % 5].run(({ idmint }) => ({ v6: idmint.v6(), v7: idmint.v7() })));
  }
  expectRising(turns.map(({ v6 }) => v6));
  expectRising(turns.map(({ v7 }) => v7));
});

describe.each(['v6', 'v7'])('%s always rises', (version) => {
  test('when two threads take turns through shared memory, many times within a tick or two', async () => {
    const env = { IDMINT_STATE_DIR: tempDir() };
    const turn = new Int32Array(new SharedArrayBuffer(4));
    const play = ({ idmint }, { turn, first, version }) => {
      const uuids = [];
      for (let mine = first; mine < 40_000; mine += 2) {
        for (let spins = 0; Atomics.load(turn, 0) !== mine; spins++) {
          if (spins > 2000) Atomics.wait(turn, 0, mine - 1, 0.05); // The other may need this core.
        }
        uuids.push(idmint[version]());
        Atomics.store(turn, 0, mine + 1);
      }
      return uuids;
    };
    const [even, odd] = await Promise.all(
      times(2, (first) => startWorker(env).run(play, { turn, first, version })),
    );
    expectRising(even.flatMap((uuid, i) => [uuid, odd[i]]));
  });
});

test('a v1 of one process, converted, is no v6 of another with the same node and clockseq', async () => {
  const task = ({ idmint }, version) => {
    const options = { node: [0, 0, 0x5e, 0, 0x53, 1], clockseq: 7 };
    const bytes = new Uint8Array(16 * 200_000);
    for (let at = 0; at < bytes.length; at += 16) idmint[version](options, bytes, at);
    for (let at = 0; version === 'v1' && at < bytes.length; at += 16) {
      bytes.set(idmint.v1ToV6(bytes.subarray(at, at + 16)), at);
    }
    return bytes;
  };
  const env = { IDMINT_STATE_DIR: tempDir() };
  const members = times(2, () => startProcess(env));
  await Promise.all(members.map((member) => member.status())); // So that they start together.
  expectNoDuplicates(await Promise.all([members[0].run(task, 'v1'), members[1].run(task, 'v6')]));
});
