import { TYPEID_DIGITS, toBase32 } from '../engine/base32.js';
import { defaultGenerator } from '../uuid/make/default-generator.js';
import { read } from '../uuid/read/loose.js';
import { checkPrefix } from './prefix.js';
import type { TypeId } from './syntax.js';

/**
 * A new TypeID. It spells a v7, so it is unique and ordered wherever `v7()` is. `prefix` has at
 * most 63 of `a-z` and `_`, with a letter at each end, or is empty.
 */
export function generate<Prefix extends string>(prefix: Prefix): TypeId<Prefix> {
  checkPrefix(prefix);
  return defaultGenerator().typeid(prefix) as TypeId<Prefix>;
}

/** The TypeID of any 128 bits, given as the text of a UUID or as 16 bytes. */
export function fromUuid<Prefix extends string>(
  prefix: Prefix,
  uuid: string | Uint8Array,
): TypeId<Prefix> {
  checkPrefix(prefix);
  return toBase32(read('uuid', uuid), 0, TYPEID_DIGITS, prefix) as TypeId<Prefix>;
}
