import type { UUIDTypes } from '../types.js';
import { alphabet, fromDigits, toDigits } from './radix.js';

/** Flickr's digits, which `short-uuid` uses. Bitcoin's have the capitals first. */
const BASE58 = /* @__PURE__ */ alphabet(
  '123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ',
  '1-9, a-z and A-Z, without l, I and O',
);

/**
 * Returns the UUID as the 22 letters and digits that `short-uuid` writes. They do not sort as the
 * UUID does.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * toBase58('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => '1bHGAXWWp4nyyPjqh9idcZ'
 */
export function toBase58(uuid: UUIDTypes): string {
  return toDigits(BASE58, uuid);
}

/**
 * Returns the UUID that `toBase58` or `short-uuid` encoded. Text in another alphabet, such as
 * base62, may pass and give another UUID.
 * @throws `IDMINT_INVALID_UUID`, with a `position`, unless `text` is 22 digits below 2^128.
 */
export function fromBase58(text: string): string {
  return fromDigits(BASE58, text);
}
