import { sha256 } from '@noble/hashes/sha2.js';
import { stamp } from '../../engine/layout.js';
import { nameBased } from '../../engine/pure/hashes.js';
import { deliver, to16Bytes } from '../arguments.js';
import { bindNameBased } from './name-based.js';

/**
 * Returns a v8 of the caller's 16 bytes, of which the version and variant replace 6 bits.
 * @throws Unless `bytes` is exactly 16 bytes.
 */
export function v8(bytes: Uint8Array, buffer?: undefined, offset?: number): string;
/**
 * Returns `buffer`, after writing that UUID into it at `offset`.
 * @throws `IDMINT_OUT_OF_RANGE` if 16 bytes do not fit there, and as without a buffer.
 */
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

/**
 * Returns a name-based v8: as `v5`, but with SHA-256 (RFC 9562, appendix B.2).
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_INVALID_UUID` for a bad name or namespace.
 */
export const v8Sha256 = /* @__PURE__ */ bindNameBased(
  /* @__PURE__ */ nameBased(8, 'sha256', sha256),
);
