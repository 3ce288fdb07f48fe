import { md5, sha1 } from '@noble/hashes/legacy.js';
import { stamp } from '../layout.js';
import { toText } from '../text.js';

export { sha1 };

// Made at first use: jest's jsdom has no TextEncoder, and must still be able to import this.
let encoder: InstanceType<typeof TextEncoder> | undefined;

// Names of ordinary length are encoded in place: a new array would cost as much as the hash.
const scratch = /* @__PURE__ */ new Uint8Array(1024);

function utf8(name: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (name.length * 3 > scratch.length) return encoder.encode(name);
  return scratch.subarray(0, encoder.encodeInto(name, scratch).written);
}

function nameBased(
  version: 3 | 5,
  hash: typeof md5,
  name: string | Uint8Array,
  namespace: Uint8Array,
): string {
  const bytes = typeof name === 'string' ? utf8(name) : name;
  const digest = hash.create().update(namespace).update(bytes).digest();
  stamp(digest, 0, version);
  return toText(digest);
}

export function v3(name: string | Uint8Array, namespace: Uint8Array): string {
  return nameBased(3, md5, name, namespace);
}

export function v5(name: string | Uint8Array, namespace: Uint8Array): string {
  return nameBased(5, sha1, name, namespace);
}
