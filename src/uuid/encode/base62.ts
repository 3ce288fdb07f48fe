import type { UUIDTypes } from '../types.js';
import { alphabet, fromDigits, toDigits } from './radix.js';

/** In the order of ASCII, so that the text sorts as the number does. */
const BASE62 = /* @__PURE__ */ alphabet(
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz',
  '0-9, A-Z and a-z',
);

/**
 * Returns the UUID as 22 digits of `0-9A-Za-z`, which need no escaping in a URL. They sort as the
 * UUID does under a binary collation.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * toBase62('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => '02p5oQZoHTv0zeY5yG21K3'
 */
export function toBase62(uuid: UUIDTypes): string {
  return toDigits(BASE62, uuid);
}

/**
 * Returns the UUID that `toBase62` encoded. Text in another alphabet, such as that of `short-uuid`,
 * may pass and give another UUID: `fromBase58` reads those.
 * @throws `IDMINT_INVALID_UUID`, with a `position`, unless `text` is 22 digits below 2^128.
 */
export function fromBase62(text: string): string {
  return fromDigits(BASE62, text);
}
