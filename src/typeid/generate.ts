import { defaultTypeid } from '#engine';
import { TYPEID_DIGITS, toBase32 } from '../engine/base32.js';
import { activeMock } from '../engine/mock.js';
import { read } from '../uuid/read/loose.js';
import { checkPrefix } from './prefix.js';
import type { TypeId } from './syntax.js';

/**
 * Returns a new TypeID. It encodes a v7, so it is unique and ordered wherever `v7()` is.
 * @throws `IDMINT_INVALID_TYPEID` unless `prefix` is empty, or at most 63 of `a-z` and `_` with a
 * letter at each end.
 * @example
 * generate('user'); // such as 'user_01fwhe4ydgfk1shh6w1g60eecf'
 * generate('user') < generate('user'); // => true
 */
export function generate<Prefix extends string>(prefix: Prefix): TypeId<Prefix> {
  checkPrefix(prefix);
  return (activeMock()?.generator ?? defaultTypeid()).typeid(prefix) as TypeId<Prefix>;
}

/**
 * Returns the TypeID of any 128 bits.
 * @throws For a prefix that `generate` refuses, or if `uuid` is neither 16 bytes nor text that
 * `parseLoose` reads.
 * @example
 * fromUuid('user', '017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => 'user_01fwhe4ydgfk1shh6w1g60eecf'
 */
export function fromUuid<Prefix extends string>(
  prefix: Prefix,
  uuid: string | Uint8Array,
): TypeId<Prefix> {
  checkPrefix(prefix);
  return toBase32(read('uuid', uuid), 0, TYPEID_DIGITS, prefix) as TypeId<Prefix>;
}
