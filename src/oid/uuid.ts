import { outOfRange } from '../errors.js';
import { fromBigInt, toBigInt } from '../uuid/encode/convert.js';
import { parse } from './parse.js';

/** The OID whose children are UUIDs, each as one 128-bit arc (ISO/IEC 9834-8). */
export const UUID_ROOT = '2.25';

/**
 * Returns the `2.25` OID of a UUID, given as text or as 16 bytes.
 * @throws `IDMINT_INVALID_UUID` for text that is no UUID, and `IDMINT_OUT_OF_RANGE` for another
 * number of bytes.
 * @example
 * fromUuid('00000000-0000-0000-0000-0000000000ff'); // => '2.25.255'
 */
export function fromUuid(uuid: string | Uint8Array): string {
  return `${UUID_ROOT}.${toBigInt(uuid)}`;
}

/**
 * Returns the UUID that a `2.25` OID stands for.
 * @throws `IDMINT_OUT_OF_RANGE` for any other OID, and `IDMINT_INVALID_OID` for text that is no
 * OID.
 * @example
 * toUuid('2.25.255'); // => '00000000-0000-0000-0000-0000000000ff'
 */
export function toUuid(oid: string): string {
  const arcs = parse(oid);
  if (!oid.startsWith(`${UUID_ROOT}.`) || arcs.length !== 3 || arcs[2] >> 128n !== 0n) {
    throw outOfRange('oid', `${UUID_ROOT} and one more arc, below 2^128`, oid);
  }
  return fromBigInt(arcs[2]);
}
