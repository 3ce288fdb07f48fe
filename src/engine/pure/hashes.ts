import { md5, sha1 } from '@noble/hashes/legacy.js';
import { stamp } from '../layout.js';
import { toText } from '../text.js';
import { inThisRealm, MAX_UTF8_PER_UNIT, utf8, writeUtf8 } from '../utf8.js';

export { sha1 };

// Names of ordinary length are encoded in place: a new array would cost as much as the hash.
const scratch = /* @__PURE__ */ new Uint8Array(1024);

function bytesOf(name: string | Uint8Array): Uint8Array {
  if (typeof name !== 'string') return inThisRealm(name);
  if (name.length * MAX_UTF8_PER_UNIT > scratch.length) return utf8(name);
  return scratch.subarray(0, writeUtf8(name, scratch));
}

/** The hash of a namespace and a name, as a UUID of `version`. */
export function nameBased(
  version: 3 | 5 | 8,
  hash: Pick<typeof md5, 'create'>,
  name: string | Uint8Array,
  namespace: Uint8Array,
): string {
  const digest = hash.create().update(inThisRealm(namespace)).update(bytesOf(name)).digest();
  stamp(digest, 0, version);
  return toText(digest);
}

export function v3(name: string | Uint8Array, namespace: Uint8Array): string {
  return nameBased(3, md5, name, namespace);
}

export function v5(name: string | Uint8Array, namespace: Uint8Array): string {
  return nameBased(5, sha1, name, namespace);
}
