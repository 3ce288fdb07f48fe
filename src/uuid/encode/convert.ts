// The other forms in which programs and databases keep a UUID. Each holds any 128-bit value.
import { toText } from '../../engine/text.js';
import { outOfRange, wrongType } from '../../errors.js';
import { to16Bytes } from '../arguments.js';
import { normalize, read } from '../read/loose.js';
import type { NonSharedArrayBuffer, UUIDTypes } from '../types.js';

// Which byte of the UUID stands at each place.
const DOT_NET = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];
const MYSQL = [6, 7, 4, 5, 0, 1, 2, 3, 8, 9, 10, 11, 12, 13, 14, 15];
const JAVA_LEGACY = [7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8];

function toOrder(order: number[], uuid: UUIDTypes): NonSharedArrayBuffer {
  const bytes = read('uuid', uuid);
  const out = new Uint8Array(16);
  for (let i = 0; i < 16; i++) out[i] = bytes[order[i]];
  return out;
}

function fromOrder(order: number[], stored: Uint8Array): string {
  const bytes = to16Bytes('bytes', stored);
  const out = new Uint8Array(16);
  for (let i = 0; i < 16; i++) out[order[i]] = bytes[i];
  return toText(out);
}

/**
 * Returns the UUID as an unsigned 128-bit integer.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function toBigInt(uuid: UUIDTypes): bigint {
  return BigInt(`0x${normalize(uuid).replaceAll('-', '')}`);
}

/**
 * Returns the UUID of an integer.
 * @throws Unless `value` is a bigint from 0 to 2^128 - 1.
 */
export function fromBigInt(value: bigint): string {
  if (typeof value !== 'bigint') throw wrongType('value', 'a bigint', value);
  if (BigInt.asUintN(128, value) !== value) throw outOfRange('value', '0 to 2^128 - 1', value);
  return normalize(value.toString(16).padStart(32, '0'));
}

/**
 * Returns the bytes of .NET's `Guid.ToByteArray()`, whose first three fields are little-endian.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function toDotNetBytes(uuid: UUIDTypes): NonSharedArrayBuffer {
  return toOrder(DOT_NET, uuid);
}

/**
 * Returns the UUID that .NET's `new Guid(bytes)` makes.
 * @throws Unless `bytes` is exactly 16 bytes.
 */
export function fromDotNetBytes(bytes: Uint8Array): string {
  return fromOrder(DOT_NET, bytes);
}

/**
 * Returns the bytes of MySQL's `UUID_TO_BIN(uuid, 1)`, which swaps the first and third fields. That
 * puts v1 in the order of time, and **ruins the order of v6 and v7**: store `parse(uuid)` for
 * those.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function toMySqlBytes(uuid: UUIDTypes): NonSharedArrayBuffer {
  return toOrder(MYSQL, uuid);
}

/**
 * Returns the UUID that MySQL's `BIN_TO_UUID(bytes, 1)` makes, which undoes the swap of
 * `toMySqlBytes`. Bytes stored without it, as those of v6 and v7 should be, are read by
 * `stringify`.
 * @throws Unless `bytes` is exactly 16 bytes.
 */
export function fromMySqlBytes(bytes: Uint8Array): string {
  return fromOrder(MYSQL, bytes);
}

/**
 * Returns the bytes that MongoDB's Java driver stores as binary subtype 3, in which each half of
 * the UUID is reversed.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function toJavaLegacyBytes(uuid: UUIDTypes): NonSharedArrayBuffer {
  return toOrder(JAVA_LEGACY, uuid);
}

/**
 * Returns the UUID that MongoDB's Java driver stored as binary subtype 3. Other drivers used other
 * orders for that subtype, and the bytes do not say which.
 * @throws Unless `bytes` is exactly 16 bytes.
 */
export function fromJavaLegacyBytes(bytes: Uint8Array): string {
  return fromOrder(JAVA_LEGACY, bytes);
}
