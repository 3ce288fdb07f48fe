import { sha256 } from '@noble/hashes/sha2.js';
import { stamp } from '../../engine/layout.js';
import { nameBased } from '../../engine/pure/hashes.js';
import { deliver, to16Bytes } from '../arguments.js';
import { bindNameBased } from './name-based.js';

/** A v8 of the caller's 16 bytes, of which the version and variant replace 6 bits. */
export function v8(bytes: Uint8Array, buffer?: undefined, offset?: number): string;
/** Writes that UUID into `buffer` at `offset`, and returns `buffer`. */
export function v8<Bytes extends Uint8Array = Uint8Array>(
  bytes: Uint8Array,
  buffer: Bytes,
  offset?: number,
): Bytes;
export function v8(bytes: Uint8Array, buffer?: Uint8Array, offset?: number): string | Uint8Array {
  const uuid = new Uint8Array(to16Bytes('bytes', bytes));
  stamp(uuid, 0, 8);
  return deliver(uuid, buffer, offset);
}

/** A name-based v8: as `v5`, but with SHA-256 (RFC 9562, appendix B.2). */
export const v8Sha256 = /* @__PURE__ */ bindNameBased((name, namespace) =>
  nameBased(8, sha256, name, namespace),
);
