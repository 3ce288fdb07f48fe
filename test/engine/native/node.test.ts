// The rules for `auto` and `hardware`. test/faults/interfaces.test.ts has real interfaces.
import { afterEach, expect, test, vi } from 'vitest';
import { chooseNode } from '../../../src/engine/native/node.js';

const UNIVERSAL = 0x00005e005301;
const LOCAL = 0x0242ac110002;

const [needStore, announceNode] = [vi.fn(), vi.fn()];

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

function choose(
  wanted,
  {
    platform = 'linux',
    node = UNIVERSAL,
    container = false,
    shared = true,
    stored = true,
    durable = true,
    alone = true,
  },
) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  announceNode.mockReturnValue(alone);
  return chooseNode(
    wanted,
    {
      interfaces: () => [{ address: node, up: true }],
      inContainer: () => container,
      survivesReboot: (folder) => durable || folder !== 'store',
    },
    {
      segment: shared ? {} : undefined,
      tryStore: () => (stored ? 'store' : undefined),
      needStore,
      announceNode,
    },
  );
}

test('auto takes a universal address on Linux with shared and durable state', () => {
  expect(choose('auto', {})).toEqual({
    source: 'hardware',
    address: Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1),
  });
  expect(announceNode.mock.calls).toEqual([[UNIVERSAL, { onlyIfFree: true }]]);
});

test('random nodes that are asked for need no reason, and no store', () => {
  expect(choose('random', {})).toEqual({ source: 'random' });
  expect(needStore).not.toHaveBeenCalled();
});

test('a given address takes its clock sequence from the store', () => {
  const address = Uint8Array.of(1, 2, 3, 4, 5, 6);
  expect(choose(address, {})).toEqual({ source: 'given', address });
  expect(needStore).toHaveBeenCalledOnce();
});

test.each([
  [{ node: 0 }, 'no network interface'],
  [{ node: LOCAL }, 'locally administered'],
  [{ container: true }, 'container'],
  [{ platform: 'win32' }, 'cannot tell who else'],
  [{ platform: 'darwin' }, 'cannot tell who else'],
  [{ shared: false }, 'needs shared state'],
  [{ stored: false }, 'survives a reboot'],
  [{ durable: false }, 'survives a reboot'],
  [{ alone: false }, 'another user or state folder'],
  [{ node: 0x080027123456 }, 'a hypervisor'], // VirtualBox
  [{ node: 0x005056abcdef }, 'a hypervisor'], // VMware
  [{ node: 0x00155d010203 }, 'a hypervisor'], // Hyper-V
  [{ node: 0x00163e010203 }, 'a hypervisor'], // Xen
  [{ node: 0xc43772010203 }, 'a hypervisor'], // Virtuozzo
  [{ node: 0x7c4c58010203 }, 'a hypervisor'], // Scale Computing
  [{ node: 0x90b8d0010203 }, 'a hypervisor'], // SmartOS
  [{ node: 0x00005e000133 }, 'a virtual router'], // VRRP
  [{ node: 0x00000c9ff001 }, 'a virtual router'], // HSRP 2
  [{ node: 0xacde48001122 }, 'a product'], // Every Mac with a Touch Bar
])('auto takes random nodes with %o', (facts, reason) => {
  expect(choose('auto', facts)).toEqual({
    source: 'random',
    reason: expect.stringContaining(reason),
  });
});

test('hardware takes a local address, even in a container on Windows', () => {
  expect(choose('hardware', { node: LOCAL, container: true, platform: 'win32' })).toEqual({
    source: 'hardware',
    address: Uint8Array.of(2, 0x42, 0xac, 0x11, 0, 2),
  });
});

test('hardware uses the store, and announces the address even if another state has it', () => {
  expect(choose('hardware', { alone: false }).source).toBe('hardware');
  expect(needStore).toHaveBeenCalledBefore(announceNode);
  expect(announceNode.mock.calls).toEqual([[UNIVERSAL, { onlyIfFree: false }]]);
});

test('hardware is an error when there is no address', () => {
  expect(() => choose('hardware', { node: 0 })).toThrow(
    expect.objectContaining({ code: 'IDMINT_NO_HARDWARE_ADDRESS' }),
  );
});
