// Node choice on real interfaces, in a network namespace of the test's own.
import { chownSync, readlinkSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { inspect } from '../../src/index.js';
import { startProcess, times } from '../support/children.js';
import { freshState, inNamespace } from './support/faults.js';

const [UNIVERSAL, OTHER_UNIVERSAL] = ['00:00:5e:00:53:01', '00:00:5e:00:53:02'];
const [LOCAL, OTHER_LOCAL] = ['02:00:5e:00:53:03', '02:00:5e:00:53:04'];
const VRRP = '00:00:5e:00:01:33';

const onHost = readlinkSync('/proc/self/ns/pid') === 'pid:[4026531836]';
const onDisk = statfsSync(tmpdir()).type !== 0x01021994;
/** What `auto` must give a machine's only state, where these tests themselves run. */
const AT_BEST = onHost && onDisk ? 'hardware' : 'random';

function withInterfaces(
  node,
  interfaces,
  { flags = '', more = () => '', state = freshState(node) } = {},
) {
  const { dir, env } = state;
  const commands = Object.entries(interfaces).map(
    ([address, link], i) =>
      `ip link add test${i} address ${address} type bridge; ip link set test${i} ${link}`,
  );
  const script = ['ip link set lo up', ...commands, more(dir)].join('\n');
  return startProcess(env, inNamespace(`--net --mount ${flags}`.trim(), script));
}

test.each([
  ['universal to local', { [LOCAL]: 'up', [UNIVERSAL]: 'up' }, UNIVERSAL],
  ['universal and down to local and up', { [LOCAL]: 'up', [UNIVERSAL]: 'down' }, UNIVERSAL],
  ["its own to a virtual router's", { [VRRP]: 'up', [UNIVERSAL]: 'down' }, UNIVERSAL],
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
  const { node, nodeSource } = await withInterfaces('auto', { [UNIVERSAL]: 'up' }).status();
  expect(nodeSource).toBe(AT_BEST);
  expect(node === UNIVERSAL).toBe(onHost && onDisk);
});

test.each([
  ['no network interface', {}, {}],
  ['locally administered', { [LOCAL]: 'up' }, {}],
  ['a hypervisor', { '08:00:27:12:34:56': 'up' }, {}],
  ['a virtual router', { [VRRP]: 'down' }, {}],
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

const onAuto = (state = freshState('auto')) =>
  withInterfaces('auto', { [UNIVERSAL]: 'up' }, { state });
const sourceOf = async (member) => (await member.status()).nodeSource;

test('auto gives the address to one state of a machine, until its last process has ended', async () => {
  const state = freshState('auto');
  const [first, second] = times(2, () => onAuto(state));
  expect([await sourceOf(first), await sourceOf(second)]).toEqual([AT_BEST, AT_BEST]);
  await first.kill();
  expect(await onAuto().status()).toMatchObject({
    nodeSource: 'random',
    reason: expect.stringMatching(AT_BEST === 'hardware' ? 'another user or state folder' : '.'),
  });
  expect(await sourceOf(onAuto(state))).toBe(AT_BEST);
});

test('a state keeps the address when its segment is replaced while the old one is in use', async () => {
  const state = freshState('auto');
  await onAuto(state).call('v1');
  rmSync(state.segment);
  expect(await sourceOf(onAuto(state))).toBe(AT_BEST);
});

test('auto gives it to the next state once the first is gone', async () => {
  const first = onAuto();
  await first.call('v1');
  await first.kill();
  expect(await sourceOf(onAuto())).toBe(AT_BEST);
});

test("auto keeps off an address that another user's state has", async () => {
  const state = freshState('auto');
  chownSync(state.dir, 54_321, 54_321);
  const asOtherUser = ({ idmint }) => {
    idmint.v4(); // Loads the addon while the checkout is still readable.
    process.setuid(54_321);
    return idmint.status().nodeSource;
  };
  expect(await onAuto(state).run(asOtherUser)).toBe(AT_BEST);
  expect(await sourceOf(onAuto())).toBe('random');
});

test('auto keeps off an address that another state took as `hardware`', async () => {
  await withInterfaces('hardware', { [UNIVERSAL]: 'up' }).call('v1');
  expect(await sourceOf(onAuto())).toBe('random');
});

test('of eight states that start at once, at most one gets the address', async () => {
  const members = times(8, () => onAuto());
  await Promise.all(members.map((member) => member.call('v4')));
  const sources = await Promise.all(members.map(sourceOf));
  expect(sources.filter((source) => source === 'hardware').length).toBeLessThanOrEqual(1);
});

test("auto works where Node's permission model hides the state folder", async () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const flags = [
    permission,
    '--no-warnings',
    '--allow-addons',
    `--allow-fs-read=${process.cwd()}/*`,
  ];
  const script = `ip link add test address ${UNIVERSAL} type bridge`;
  const member = startProcess(freshState('auto').env, { ...inNamespace('--net', script), flags });
  expect(await member.status()).toMatchObject({ shared: true, nodeSource: AT_BEST });
});
