import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { inThisRealm, utf8 } from '../engine/utf8.js';
import { checkOptions, coded, isBytes, wrongType } from '../errors.js';
import { v8 } from '../uuid/make/v8.js';
import { underRoot } from './root.js';
import { check, LENIENT_UID, OID } from './syntax.js';
import { fromUuid, UUID_ROOT } from './uuid.js';

/** The options of `remap`. */
export interface RemapOptions {
  /** Your organisation's OID, of at most 38 characters, to put the result under in place of `2.25`. */
  root?: string;
  /** Also takes a UID that breaks the rules, such as `1.2.03`, and hashes it as it is written. */
  lenient?: boolean;
}

/** UIDs are easy to guess, so whoever can also guess the secret can undo the mapping. */
export const MIN_SECRET_BYTES = 16;

/**
 * Returns a stand-in for `uid` in de-identified data, made of its HMAC-SHA-256. The same UID,
 * secret and root always give the same result. A secret that is a string counts as its UTF-8.
 * @throws `IDMINT_INVALID_SECRET` unless the secret has at least 16 bytes, `IDMINT_INVALID_OID` for
 * a bad `uid` or `root`, and `IDMINT_ROOT_TOO_LONG` for a root of more than 38 characters.
 * @example
 * const secret = crypto.getRandomValues(new Uint8Array(32));
 * remap('1.2.3', secret) === remap('1.2.3', secret); // => true
 */
export function remap(
  uid: string,
  secret: string | Uint8Array,
  options: RemapOptions = {},
): string {
  checkOptions(options, ['root', 'lenient']);
  const { root = UUID_ROOT, lenient = false } = options;
  if (typeof lenient !== 'boolean') throw wrongType('lenient', 'true or false', lenient);

  const message = utf8(check(lenient ? LENIENT_UID : OID, 'uid', uid));
  const digest = hmac(sha256, toKey(secret), message);
  if (root === UUID_ROOT) return fromUuid(v8(digest.subarray(0, 16)));
  return underRoot(root, BigInt(`0x${bytesToHex(digest)}`));
}

/** These errors are worded here because the usual ones would quote the secret. */
function toKey(secret: unknown): Uint8Array {
  const complaint = (got: string) =>
    `secret: expected at least ${MIN_SECRET_BYTES} bytes, as a string or a Uint8Array, got ${got}`;
  const refuse = (error: Error) => coded('IDMINT_INVALID_SECRET', error);

  if (typeof secret === 'string' && /\p{Surrogate}/u.test(secret)) {
    throw refuse(new TypeError(complaint('a string with a lone surrogate')));
  }
  const key = typeof secret === 'string' ? utf8(secret) : secret;
  if (!isBytes(key)) throw refuse(new TypeError(complaint(key === null ? 'null' : typeof key)));
  if (key.length < MIN_SECRET_BYTES) throw refuse(new RangeError(complaint(`${key.length}`)));
  return inThisRealm(key);
}
