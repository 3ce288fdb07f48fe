// An address plan: from a site's prefix to its subnets, addresses and reverse zones.
import { bytesToHex } from '@noble/hashes/utils.js';
import { outOfRange, wrongType } from '../errors.js';
import { toModifiedEui64, toOctets } from './eui64.js';
import { read, SITE_LENGTH, SUBNET_LENGTH, toAddress, toPrefix } from './text.js';
import { unsignedToHex } from './unsigned.js';

/** The /64 with the given 16-bit subnet ID in a site's /48. */
export function subnet(prefix: string, subnetId: number): string {
  return toPrefix(digitsOf(prefix, SITE_LENGTH) + unsignedToHex('subnetId', subnetId, 16));
}

/** The address in a /64 with the given interface ID: a number, or 16 hex digits as from `parse`. */
export function address(prefix: string, interfaceId: bigint | number | string): string {
  const network = digitsOf(prefix, SUBNET_LENGTH);
  if (typeof interfaceId !== 'string') {
    return toAddress(network + unsignedToHex('interfaceId', interfaceId, 64));
  }
  if (/^[0-9a-f]{16}$/i.test(interfaceId)) return toAddress(network + interfaceId);
  throw wrongType('interfaceId', 'a number, a bigint or 16 hex digits', interfaceId);
}

/** The address in a /64 whose interface ID is the modified EUI-64 of a MAC or an EUI-64. */
export function addressFromMac(prefix: string, mac: string | Uint8Array): string {
  return address(prefix, bytesToHex(toModifiedEui64(toOctets(mac))));
}

/** The `ip6.arpa` zone of a prefix, or the name of an address's PTR record (RFC 4193, 4.4). */
export function reverseZone(prefix: string): string {
  const { hex, length = 128 } = read('prefix', prefix);
  if (length % 4 !== 0) {
    throw outOfRange('prefix', 'a length that is a multiple of 4, one DNS label for each', prefix);
  }
  return `${[...hex.slice(0, length / 4)].reverse().join('.')}.ip6.arpa`;
}

/** The hex digits of a prefix of exactly `length` bits. Bits past it would be lost: an error. */
function digitsOf(prefix: string, length: number): string {
  const block = read('prefix', prefix);
  if (block.length !== length || /[^0]/.test(block.hex.slice(length / 4))) {
    throw outOfRange('prefix', `a /${length} with no bit set past its length`, prefix);
  }
  return block.hex.slice(0, length / 4);
}
