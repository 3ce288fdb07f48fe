import { readAddress } from '../engine/address.js';
import { wrongType } from '../errors.js';

/** The 6 or 8 octets of a hardware address, given as bytes or as text. */
export function toOctets(mac: string | Uint8Array): Uint8Array {
  const octets = readAddress(mac, [6, 8]);
  if (octets) return octets;
  throw wrongType('mac', '6 or 8 octets, as bytes or like aa:bb:cc:dd:ee:ff', mac);
}

/** The modified EUI-64 of a MAC or an EUI-64 (RFC 4291, appendix A). */
export function toModifiedEui64(octets: Uint8Array): Uint8Array {
  const filler = octets.length === 6 ? [0xff, 0xfe] : [];
  const eui64 = Uint8Array.of(...octets.subarray(0, 3), ...filler, ...octets.subarray(3));
  eui64[0] ^= 0x02; // The universal/local bit.
  return eui64;
}
