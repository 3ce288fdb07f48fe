// Which of the machine's IEEE 802 addresses is best. An address is 48 bits, the first octet highest.

export interface NetworkInterface {
  address: number;
  up: boolean;
}

// The leading hex digits of addresses that are drawn at random from a small range, copied with a
// disk, passed from machine to machine, or the same in every unit of a product.
const COMMON_PREFIXES = [
  // Hypervisors and clouds.
  '000569 000c29 001c14 005056', // VMware
  '0003ff 00155d 001dd8', // Virtual PC, Hyper-V
  '000d3a 0017fa 002248 6045bd 70a8a5 7c1e52 7ced8d', // Azure
  '080027 000f4b 0021f6 000017', // VirtualBox, Oracle
  '00163e 10666a', // Xen, LXD, Incus
  '001c42 001851 c43772', // Parallels, Virtuozzo
  '7c4c58 90b8d0', // Scale Computing, SmartOS
  '001a4a 545200 bc2411 506b8d', // oVirt, KVM, Proxmox, Nutanix
  '589cfc 00a098', // bhyve
  // Virtual routers and tunnels.
  '00005e0001 00005e0002', // VRRP and CARP
  '00000c07ac 00000c9ff 000573a00', // HSRP
  '0007b400 443839ff', // GLBP, Cumulus
  '00059a3c 00090ffe 00090faa', // AnyConnect, FortiClient
  // Placeholders, and the defaults of hardware with no address of its own.
  '000000 001122 acde48 000102030405',
  '888888888788 000a3500 00904c', // Intel, Xilinx, Broadcom
  '00e04c3600 00e04c6800 00e04c534458', // USB adapters
  '0c5b8f279a64 582c80139263 001e101f0000', // USB modems
];

const firstOctet = (address: number): number => Math.floor(address / 2 ** 40);

export function isLocallyAdministered(address: number): boolean {
  return (firstOctet(address) & 0x02) !== 0;
}

/** Whether other machines may well have this address too, although it is marked as universal. */
export function isCommon(address: number): boolean {
  const digits = address.toString(16).padStart(12, '0');
  return COMMON_PREFIXES.some((row) => row.split(' ').some((prefix) => digits.startsWith(prefix)));
}

/**
 * Universal comes before local and, among universal addresses, the machine's own before a common
 * one. Then up comes before down, and then the system's order. Zeros and multicast never count.
 */
export function bestAddress(interfaces: NetworkInterface[]): number | undefined {
  const rank = ({ address }: NetworkInterface) =>
    isLocallyAdministered(address) ? 2 : isCommon(address) ? 1 : 0;
  return interfaces
    .filter(({ address }) => address !== 0 && (firstOctet(address) & 0x01) === 0)
    .sort((a, b) => rank(a) - rank(b) || Number(b.up) - Number(a.up))[0]?.address;
}
