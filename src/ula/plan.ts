// An address plan: from a site's prefix to its subnets, addresses and reverse zones.
import { bytesToHex } from '@noble/hashes/utils.js';
import { outOfRange, wrongType } from '../errors.js';
import { toModifiedEui64, toOctets } from './eui64.js';
import { read, SITE_LENGTH, SUBNET_LENGTH, toAddress, toPrefix } from './text.js';
import { unsignedToHex } from './unsigned.js';

/**
 * Returns the /64 with the given 16-bit subnet ID in a site's /48.
 * @throws `IDMINT_INVALID_ULA` unless `prefix` is local, and `IDMINT_OUT_OF_RANGE` unless it is a
 * /48 and the ID is from 0 to 65,535.
 * @example
 * subnet('fd5a:5c39:fc1::/48', 0x10); // => 'fd5a:5c39:fc1:10::/64'
 */
export function subnet(prefix: string, subnetId: number): string {
  return toPrefix(digitsOf(prefix, SITE_LENGTH) + unsignedToHex('subnetId', subnetId, 16));
}

/**
 * Returns the address in a /64 with the given interface ID: a number, or 16 hex digits as from
 * `parse`.
 * @throws `IDMINT_INVALID_ULA` unless `prefix` is local, `IDMINT_OUT_OF_RANGE` unless it is a /64
 * and the ID fits 64 bits, and `IDMINT_INVALID_ARGUMENT` for an ID of another form.
 * @example
 * address('fd5a:5c39:fc1:10::/64', 1); // => 'fd5a:5c39:fc1:10::1'
 */
export function address(prefix: string, interfaceId: bigint | number | string): string {
  const network = digitsOf(prefix, SUBNET_LENGTH);
  if (typeof interfaceId !== 'string') {
    return toAddress(network + unsignedToHex('interfaceId', interfaceId, 64));
  }
  if (/^[0-9a-f]{16}$/i.test(interfaceId)) return toAddress(network + interfaceId);
  throw wrongType('interfaceId', 'a number, a bigint or 16 hex digits', interfaceId);
}

/**
 * Returns the address in a /64 whose interface ID is the modified EUI-64 of a MAC or an EUI-64.
 * @throws `IDMINT_INVALID_ULA` unless `prefix` is local, `IDMINT_OUT_OF_RANGE` unless it is a /64,
 * and `IDMINT_INVALID_ARGUMENT` unless `mac` has 6 or 8 octets.
 * @example
 * addressFromMac('fd00::/64', '00:00:5e:00:53:01'); // => 'fd00::200:5eff:fe00:5301'
 */
export function addressFromMac(prefix: string, mac: string | Uint8Array): string {
  return address(prefix, bytesToHex(toModifiedEui64(toOctets(mac))));
}

/**
 * Returns the `ip6.arpa` zone of a prefix, or the name of an address's PTR record (RFC 4193, 4.4).
 * @throws `IDMINT_INVALID_ULA` unless `prefix` is local, and `IDMINT_OUT_OF_RANGE` unless its
 * length is a multiple of 4.
 * @example
 * reverseZone('fd5a:5c39:fc1::/48'); // => '1.c.f.0.9.3.c.5.a.5.d.f.ip6.arpa'
 */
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
