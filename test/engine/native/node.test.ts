// The rules for `auto` and `hardware`. test/faults/interfaces.test.ts has real interfaces.
import { afterEach, expect, test, vi } from 'vitest';
import { chooseNode } from '../../../src/engine/native/node.js';
import { addon } from '../../support/addon.js';

const UNIVERSAL = 0x00005e005301;
const LOCAL = 0x0242ac110002;

afterEach(() => vi.restoreAllMocks());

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
  return chooseNode(
    wanted,
    {
      hardwareNode: () => node,
      isCommonNode: addon.isCommonNode,
      inContainer: () => container,
      survivesReboot: () => durable,
    },
    {
      segment: shared ? {} : undefined,
      tryStore: () => (stored ? 'store' : undefined),
      needStore() {},
      announceNode: () => alone,
    },
  );
}

test('auto takes a universal address on Linux with shared and durable state', () => {
  expect(choose('auto', {})).toEqual({
    source: 'hardware',
    address: Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1),
  });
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

test('hardware is an error when there is no address', () => {
  expect(() => choose('hardware', { node: 0 })).toThrow(
    expect.objectContaining({ code: 'IDMINT_NO_HARDWARE_ADDRESS' }),
  );
});
