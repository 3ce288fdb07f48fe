// Bun, where the calls that make strings go through bun:ffi. Half of each group of processes is this Node.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { tool } from '../support/tools.js';
import { thisMachine } from './support/here.js';
import { callGuest, type Host } from './support/host.js';
import { testPort } from './support/suite.js';

let host: Host;
beforeAll(() => {
  host = thisMachine(tool('bun'));
}, 300_000);
afterAll(() => host?.close(), 60_000);

const play = (name, env = {}) =>
  callGuest(host, 'bun.mjs', name, { IDMINT_NODE: 'random', ...env });

const SOUND = { invalid: 0, duplicates: 0, outOfOrder: 0 };

test('every string goes through bun:ffi, in one order with the calls that do not', async () => {
  const { direct, ...rest } = await play('mixed');
  expect(rest).toEqual(SOUND);
  expect(Object.keys(direct).sort()).toEqual(['typeidAgain', 'ulid', 'v1', 'v4', 'v6', 'v7']);
  expect(Math.min(...Object.values<number>(direct))).toBeGreaterThanOrEqual(19_999);
});

test('where bun:ffi is refused, Node-API serves, and the status says so', async () => {
  expect(await play('mixed', { BUN_JSC_useJIT: '0' })).toEqual({
    ...SOUND,
    direct: {},
    reason: 'calls are slower without bun:ffi: bun:ffi requires the JIT',
  });
});

test('a closed generator throws, and one that is kept outlives collections', async () => {
  expect(await play('closedAndCollected')).toEqual({ ...SOUND, codes: ['IDMINT_CLOSED'] });
});

test('workers are terminated in mid-call, and the others carry on', async () => {
  expect(await play('terminated')).toEqual(SOUND);
});

testPort(() => host, process.execPath);
