import { md5, sha1 } from '@noble/hashes/legacy.js';
import { hostHash } from '../host.js';
import { stamp } from '../layout.js';
import { toText } from '../text.js';
import type { Engine } from '../types.js';
import { MAX_UTF8_PER_UNIT, writeUtf8 } from '../utf8.js';

/** Returns at least the first 16 bytes of a digest, which must be read before the next call. */
type Hash = (data: Uint8Array) => Uint8Array;

// A name of ordinary length is joined to its namespace here: a new array would cost as much as the hash.
const scratch = /* @__PURE__ */ new Uint8Array(1024);

function join(namespace: Uint8Array, name: string | Uint8Array): Uint8Array {
  const isText = typeof name === 'string';
  const room = 16 + name.length * (isText ? MAX_UTF8_PER_UNIT : 1);
  const joined = room > scratch.length ? new Uint8Array(room) : scratch;
  joined.set(namespace);
  if (!isText) joined.set(name, 16);
  return joined.subarray(0, isText ? writeUtf8(name, joined, 16) : room);
}

/**
 * The host's hash where it gives noble's answer to a sample, which saves 60% of a v5. Noble's
 * serves in browsers, where the host refuses MD5, and where a test has mocked the host's.
 */
function fastest(algorithm: string, noble: Hash): Hash {
  const hash = hostHash();
  if (!hash) return noble;

  const digest = new Uint8Array(16);
  const sample = Uint8Array.of(0, 0x80, 0xff);
  const expected = noble(sample);
  const byHost: Hash = (data) => {
    try {
      const text = hash(algorithm, data, 'binary');
      if (text.length !== expected.length) return noble(data);
      for (let i = 0; i < 16; i++) digest[i] = text.charCodeAt(i);
      return digest;
    } catch {
      return noble(data);
    }
  };
  return byHost(sample) === digest && toText(digest) === toText(expected) ? byHost : noble;
}

/** Returns a function that gives the hash of a namespace and a name, as a UUID of `version`. */
export function nameBased(version: 3 | 5 | 8, algorithm: string, noble: Hash): Engine['v5'] {
  let hash: Hash | undefined;
  return (name, namespace) => {
    hash ??= fastest(algorithm, noble); // Not at import: loading node:crypto takes milliseconds.
    const digest = hash(join(namespace, name));
    stamp(digest, 0, version);
    return toText(digest);
  };
}

export const v3 = /* @__PURE__ */ nameBased(3, 'md5', md5);
export const v5 = /* @__PURE__ */ nameBased(5, 'sha1', sha1);
