// Which node v1 gets. The addon handles a node as a 48-bit number.
import { noHardwareAddress } from '../failures.js';
import type { HardwareAddress, Settings } from '../types.js';
import type { Addon } from './addon.js';
import { bestAddress, isCommon, isLocallyAdministered } from './interfaces.js';
import type { StateFiles } from './state-files.js';

export type NodeChoice =
  { source: 'hardware' | 'given'; address: Uint8Array } | { source: 'random'; reason?: string };

type Machine = Pick<Addon, 'interfaces' | 'inContainer' | 'survivesReboot'>;

const NO_ADDRESS = 'no network interface has an IEEE 802 address';

export function toAddress(node: number): Uint8Array {
  return Uint8Array.from([40, 32, 24, 16, 8, 0], (shift) => (node / 2 ** shift) % 256);
}

export function toNumber(address: Uint8Array): number {
  return address.reduce((node, octet) => node * 256 + octet, 0);
}

export function hardwareAddress(machine: Machine): HardwareAddress | undefined {
  const node = bestAddress(machine.interfaces());
  if (node === undefined) return undefined;
  const address = toAddress(node);
  // Containers and virtual machines often get an address that other guests have too.
  if (isLocallyAdministered(node)) {
    return { address, doubt: 'the hardware address is locally administered' };
  }
  if (isCommon(node)) {
    const makers = 'a hypervisor, a virtual router or a product';
    return { address, doubt: `the hardware address is of a kind that ${makers} gives to many` };
  }
  if (machine.inContainer()) return { address, doubt: 'this process is in a container' };
  if (process.platform !== 'linux') {
    return { address, doubt: 'this system cannot tell who else uses the hardware address' };
  }
  return { address };
}

export function chooseNode(
  wanted: Settings['node'],
  machine: Machine,
  state: Pick<StateFiles, 'segment' | 'tryStore' | 'needStore' | 'announceNode'>,
): NodeChoice {
  if (wanted === 'random') return { source: 'random' };
  if (typeof wanted !== 'string') {
    state.needStore();
    return { source: 'given', address: wanted };
  }

  const hardware = hardwareAddress(machine);
  if (wanted === 'hardware') {
    if (!hardware) throw noHardwareAddress(NO_ADDRESS);
    state.needStore();
    state.announceNode(toNumber(hardware.address), { onlyIfFree: false }); // Keeps `auto` off it.
    return { source: 'hardware', address: hardware.address };
  }

  const random = (why: string): NodeChoice => ({
    source: 'random',
    reason: `v1 has random nodes: ${why}`,
  });
  if (!hardware) return random(NO_ADDRESS);
  if (hardware.doubt) return random(hardware.doubt);
  if (!state.segment) return random('the hardware address needs shared state');
  const store = state.tryStore();
  if (!store || !machine.survivesReboot(store)) {
    return random('the hardware address needs a store that survives a reboot');
  }
  if (!state.announceNode(toNumber(hardware.address), { onlyIfFree: true })) {
    return random('another user or state folder on this machine has the hardware address');
  }
  return { source: 'hardware', address: hardware.address };
}
