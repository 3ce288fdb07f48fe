import { outOfRange } from '../errors.js';
import { fromBigInt, toBigInt } from '../uuid/spell/convert.js';
import { parse } from './parse.js';

/** The OID whose children are UUIDs, each as one 128-bit arc (ISO/IEC 9834-8). */
export const UUID_ROOT = '2.25';

/** The `2.25` OID of a UUID, given as text or as 16 bytes. */
export function fromUuid(uuid: string | Uint8Array): string {
  return `${UUID_ROOT}.${toBigInt(uuid)}`;
}

/** The UUID that a `2.25` OID stands for. Any other OID is an error. */
export function toUuid(oid: string): string {
  const arcs = parse(oid);
  if (!oid.startsWith(`${UUID_ROOT}.`) || arcs.length !== 3 || arcs[2] >> 128n !== 0n) {
    throw outOfRange('oid', `${UUID_ROOT} and one more arc, below 2^128`, oid);
  }
  return fromBigInt(arcs[2]);
}
