// Linux with musl. Half of each group of processes is this Node, on glibc, with the same addon and segment.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { callGuest, type Host } from './support/host.js';
import { startMusl } from './support/musl.js';
import { testPort } from './support/suite.js';

let host: Host;
beforeAll(() => {
  host = startMusl();
}, 300_000);
afterAll(() => host?.close(), 60_000);

test('the process that holds the addon has musl and no glibc', async () => {
  const libraries = await callGuest(host, 'linux.mjs', 'libraries');
  expect(libraries).toEqual(expect.arrayContaining(['idmint.node', 'libc.so']));
  expect(libraries).not.toContain('libc.so.6');
});

test('the segment is in /dev/shm, as with glibc', async () => {
  const { files } = await callGuest(host, 'scenarios.mjs', 'status');
  expect(files.segment).toBe(`/dev/shm/idmint-${process.geteuid()}/idmint.segment`);
});

testPort(() => host, process.execPath);
