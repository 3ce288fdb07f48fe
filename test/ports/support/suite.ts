// The tests that each port passes. ../guest/scenarios.mjs acts them out.
import { expect, test } from 'vitest';
import { ANSWERS, NATIVE } from '../../install/support/project.js';
import { callGuest, type Host } from './host.js';

const ONE_NODE = [expect.stringMatching(/^([\da-f]{2}:){5}[\da-f]{2}$/)];

export async function expectKnownAnswers(host: Host) {
  const expected = { status: NATIVE, answers: ANSWERS };
  expect(await callGuest(host, 'scenarios.mjs', 'knownAnswers')).toMatchObject([
    expected,
    expected,
  ]);
}

/** `peer` is a second runtime, which some of the processes then run. */
export function testPort(getHost: () => Host, peer?: string) {
  const play = (name, env = {}) =>
    callGuest(getHost(), 'scenarios.mjs', name, { PEER: peer, ...env });

  test('the native engine gives the known answers, imported and required', () =>
    expectKnownAnswers(getHost()));

  test('the clock, files, locks and lock tables keep to os.h', async () => {
    const { status, stdout } = await play('osInterface');
    expect([stdout.trim(), status]).toEqual(['0 failed', 0]);
  });

  test('processes and workers draw a million with no duplicate, and take turns in order', async () => {
    expect(await play('manyAtOnce')).toEqual({
      count: 1_050_000,
      duplicates: 0,
      outOfOrder: 0,
      nodes: ONE_NODE,
    });
  });

  test('processes that are killed in mid-run cost the others nothing', async () => {
    const { count, before, ...rest } = await play('killed');
    expect(count).toBeGreaterThanOrEqual(159_000);
    expect(before).toEqual(ONE_NODE);
    expect(rest).toEqual({ duplicates: 0, outOfOrder: 0, after: before });
  });

  test('a segment that is damaged while in use is replaced, and all meet at the new one', async () => {
    const { nodes, ...rest } = await play('damaged', { IDMINT_NODE: 'random' });
    expect(nodes).toEqual([ONE_NODE, ONE_NODE, ONE_NODE]);
    expect(new Set(nodes.flat()).size).toBe(3);
    expect(rest).toEqual({ count: 270_000, duplicates: 0, outOfOrder: 0, withNewcomer: nodes[2] });
  });

  test('a held lock stops only those who must write, and ends with its holder', async () => {
    expect(await play('heldLock')).toMatchObject({
      withSegment: NATIVE,
      withoutSegment: { shared: false, reason: expect.stringContaining("held the folder's lock") },
      afterwards: NATIVE,
    });
  });

  test('the store gives each new segment another clock sequence', async () => {
    const { sequences, stored, reason } = await play('store');
    expect(reason).toBeUndefined();
    expect(sequences).toEqual([sequences[0], sequences[0], stored]);
    expect(stored).not.toBe(sequences[0]);
  });

  test('the command takes pipes, and wildcards for files but not for names', async () => {
    const { piped, star, inFolders, noMatch, name } = await play('command');
    for (const [{ status, stdout, stderr }, identifiers] of [
      [piped, 50_000],
      [star, 2000],
      [inFolders, 3000],
    ]) {
      expect([stderr, status]).toEqual(['', 0]);
      expect(JSON.parse(stdout)).toMatchObject({ identifiers, invalid: 0, duplicates: 0 });
    }
    expect(noMatch).toMatchObject({ status: 1, stderr: expect.stringContaining('lists/*.log') });
    expect(name.stdout).toBe('600812f1-b7e9-5c1a-9323-65394bfa2c95\n'); // As Python's uuid.uuid5.
  });

  test('the command ends quietly when its reader does', async () => {
    expect(await play('readerLeaves')).toEqual({ status: 0, stderr: '' });
  });
}
