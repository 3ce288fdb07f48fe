// Node choice on real interfaces, in a network namespace of the test's own.
import { readlinkSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { inspect } from '../../src/index.js';
import { startProcess } from '../support/puppet.js';
import { freshState, inNamespace } from './support/faults.js';

const [UNIVERSAL, OTHER_UNIVERSAL] = ['00:00:5e:00:53:01', '00:00:5e:00:53:02'];
const [LOCAL, OTHER_LOCAL] = ['02:00:5e:00:53:03', '02:00:5e:00:53:04'];

function withInterfaces(node, interfaces, { flags = '', more = () => '' } = {}) {
  const { dir, env } = freshState(node);
  const commands = Object.entries(interfaces).map(
    ([address, state], i) =>
      `ip link add test${i} address ${address} type bridge; ip link set test${i} ${state}`,
  );
  const script = ['ip link set lo up', ...commands, more(dir)].join('\n');
  return startProcess(env, inNamespace(`--net --mount ${flags}`.trim(), script));
}

test.each([
  ['universal to local', { [LOCAL]: 'up', [UNIVERSAL]: 'up' }, UNIVERSAL],
  ['universal and down to local and up', { [LOCAL]: 'up', [UNIVERSAL]: 'down' }, UNIVERSAL],
  ['up to down', { [UNIVERSAL]: 'down', [OTHER_UNIVERSAL]: 'up' }, OTHER_UNIVERSAL],
  ['up to down among local ones', { [LOCAL]: 'down', [OTHER_LOCAL]: 'up' }, OTHER_LOCAL],
  ['the first of equals', { [OTHER_UNIVERSAL]: 'up', [UNIVERSAL]: 'up' }, OTHER_UNIVERSAL],
  ['a local one that is down to none', { [LOCAL]: 'down' }, LOCAL],
])('hardware prefers %s', async (_, interfaces, node) => {
  const member = withInterfaces('hardware', interfaces);
  expect(await member.status()).toMatchObject({ node, nodeSource: 'hardware' });
  expect(inspect(await member.call('v1')).node).toBe(node);
});

test('hardware is an error with loopback alone', async () => {
  await expect(withInterfaces('hardware', {}).call('v1')).rejects.toMatchObject({
    code: 'IDMINT_NO_HARDWARE_ADDRESS',
  });
});

test('auto takes a universal address, unless these tests themselves run where it must not', async () => {
  const onHost = readlinkSync('/proc/self/ns/pid') === 'pid:[4026531836]';
  const onDisk = statfsSync(tmpdir()).type !== 0x01021994;
  const { node, nodeSource } = await withInterfaces('auto', { [UNIVERSAL]: 'up' }).status();
  expect(nodeSource).toBe(onHost && onDisk ? 'hardware' : 'random');
  expect(node === UNIVERSAL).toBe(onHost && onDisk);
});

test.each([
  ['no network interface', {}, {}],
  ['locally administered', { [LOCAL]: 'up' }, {}],
  ['container', { [UNIVERSAL]: 'up' }, { flags: '--pid --kill-child --mount-proc' }],
  [
    'survives a reboot|container',
    { [UNIVERSAL]: 'up' },
    { more: (dir) => `mount -t tmpfs none ${dir}` },
  ],
  [
    'needs shared state|container',
    { [UNIVERSAL]: 'up' },
    { more: (dir) => `mount -t tmpfs -o ro none ${dir}` },
  ],
])('auto takes random nodes, with the reason /%s/', async (reason, interfaces, options) => {
  const member = withInterfaces('auto', interfaces, options);
  expect(await member.status()).toMatchObject({
    nodeSource: 'random',
    reason: expect.stringMatching(reason),
  });
  expect(inspect(await member.call('v1')).nodeKind).toBe('multicast');
});
