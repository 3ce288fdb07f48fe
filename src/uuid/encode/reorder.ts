// v1 and v6 hold the same fields, with the parts of the timestamp in another order.
import { type Moment, writeGregorian } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { field, momentOf, versionOf, wrongVersion } from '../read/fields.js';
import { read } from '../read/loose.js';
import { parse } from '../read/strict.js';
import type { NonSharedArrayBuffer, UUIDTypes } from '../types.js';

/**
 * Returns the text of the v6 with the time, clock sequence and node of a v1.
 * @throws `IDMINT_WRONG_VERSION` unless `uuid` is a v1, and another error if it is no UUID.
 * @example
 * v1ToV6('c232ab00-9414-11ec-b3c8-9f6bdeced846'); // => '1ec9414c-232a-6b00-b3c8-9f6bdeced846'
 */
export function v1ToV6(uuid: string): string;
/**
 * Returns the v6 with the time, clock sequence and node of a v1, as 16 new bytes.
 * @throws `IDMINT_WRONG_VERSION` unless `uuid` is a v1, and another error if it is no UUID.
 */
export function v1ToV6(uuid: Uint8Array): NonSharedArrayBuffer;
export function v1ToV6(uuid: UUIDTypes): UUIDTypes {
  return reorder(uuid, 1, 6);
}

/**
 * Returns the text of the v1 with the time, clock sequence and node of a v6.
 * @throws `IDMINT_WRONG_VERSION` unless `uuid` is a v6, and another error if it is no UUID.
 */
export function v6ToV1(uuid: string): string;
/**
 * Returns the v1 with the time, clock sequence and node of a v6, as 16 new bytes.
 * @throws `IDMINT_WRONG_VERSION` unless `uuid` is a v6, and another error if it is no UUID.
 */
export function v6ToV1(uuid: Uint8Array): Uint8Array;
export function v6ToV1(uuid: UUIDTypes): UUIDTypes {
  return reorder(uuid, 6, 1);
}

/** As in `uuid`, what follows the first 16 bytes is ignored. */
function first16(bytes: Uint8Array): unknown {
  return bytes?.length > 16 ? Array.prototype.slice.call(bytes, 0, 16) : bytes;
}

function reorder(uuid: UUIDTypes, from: 1 | 6, to: 1 | 6): UUIDTypes {
  const bytes =
    typeof uuid === 'string' ? parse(uuid) : new Uint8Array(read('uuid', first16(uuid)));
  if (versionOf(bytes) !== from) throw wrongVersion('uuid', `a v${from}`, bytes);
  writeGregorian(bytes, 0, to, momentOf(bytes) as Moment, field(bytes, 8, 2));
  return typeof uuid === 'string' ? toText(bytes) : bytes;
}
