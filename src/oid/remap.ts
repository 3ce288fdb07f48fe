import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { coded, isBytes } from '../errors.js';
import { v8 } from '../uuid/make/v8.js';
import { check, OID } from './syntax.js';
import { fromUuid } from './uuid.js';

/** UIDs are easy to guess, so whoever can also guess the secret can undo the mapping. */
const MIN_SECRET_BYTES = 16;

/**
 * A stand-in for `uid` in de-identified data: the `2.25` UID of a v8 made of the first 16 bytes of
 * HMAC-SHA-256. The same UID and secret always give the same result. The secret has at least 16
 * bytes; a string counts as UTF-8.
 */
export function remap(uid: string, secret: string | Uint8Array): string {
  const message = new TextEncoder().encode(check(OID, 'uid', uid));
  return fromUuid(v8(hmac(sha256, toKey(secret), message).subarray(0, 16)));
}

/** These errors are worded here because the usual ones would quote the secret. */
function toKey(secret: unknown): Uint8Array {
  const complaint = (got: string) =>
    `secret: expected at least ${MIN_SECRET_BYTES} bytes, as a string or a Uint8Array, got ${got}`;
  const refuse = (error: Error) => coded('IDMINT_INVALID_SECRET', error);

  if (typeof secret === 'string' && /\p{Surrogate}/u.test(secret)) {
    throw refuse(new TypeError(complaint('a string with a lone surrogate')));
  }
  const key = typeof secret === 'string' ? new TextEncoder().encode(secret) : secret;
  if (!isBytes(key)) throw refuse(new TypeError(complaint(key === null ? 'null' : typeof key)));
  if (key.length < MIN_SECRET_BYTES) throw refuse(new RangeError(complaint(`${key.length}`)));
  return key;
}
