import { toBase32, ULID_DIGITS } from '../engine/base32.js';
import { defaultGenerator } from '../uuid/make/default-generator.js';
import { read } from '../uuid/read/loose.js';

/** A new ULID. It spells a v7, so it is unique and ordered wherever `v7()` is. */
export function generate(): string {
  return defaultGenerator().ulid();
}

/** The ULID of any 128 bits, given as the text of a UUID or as 16 bytes. */
export function fromUuid(uuid: string | Uint8Array): string {
  return toBase32(read('uuid', uuid), 0, ULID_DIGITS);
}
