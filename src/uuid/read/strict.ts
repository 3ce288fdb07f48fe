// Text and bytes by the rules of the `uuid` package, and with its messages.
import { toText } from '../../engine/text.js';
import { coded, isBytes } from '../../errors.js';
import { isByteList, isNumeric } from '../arguments.js';
import type { NonSharedArrayBuffer } from '../types.js';
import { decode } from './hex.js';

const scratch = /* @__PURE__ */ new Uint8Array(16);

function invalid(message: string): TypeError {
  return coded('IDMINT_INVALID_UUID', new TypeError(message));
}

/** Whether the bytes at `at` are `NIL`, `MAX`, or of the standard variant and version 1 to 8. */
function isStandard(bytes: Uint8Array, at: number): boolean {
  const version = bytes[at + 6] >> 4;
  if (version >= 1 && version <= 8) return bytes[at + 8] >> 6 === 0b10;
  for (let i = 1; i < 16; i++) if (bytes[at + i] !== bytes[at]) return false;
  return bytes[at] === 0x00 || bytes[at] === 0xff;
}

/** As `parse`, into an array that the caller keeps. */
export function parseInto<Bytes extends Uint8Array>(uuid: unknown, out: Bytes): Bytes {
  if (typeof uuid === 'string' && decode(uuid, out) && isStandard(out, 0)) return out;
  throw invalid('Invalid UUID');
}

/** Whether `uuid` is `NIL`, `MAX`, or a hyphenated UUID of version 1 to 8, in either case. */
export function validate(uuid: unknown): boolean {
  return typeof uuid === 'string' && decode(uuid, scratch) && isStandard(scratch, 0);
}

/** The 16 bytes of a UUID that `validate` accepts. `parseLoose` takes other spellings too. */
export function parse(uuid: string): NonSharedArrayBuffer {
  return parseInto(uuid, new Uint8Array(16));
}

/** The version of a UUID that `validate` accepts: 0 for `NIL`, and 15 for `MAX`. */
export function version(uuid: string): number {
  return parseInto(uuid, scratch)[6] >> 4;
}

/** The text of the 16 bytes at `offset`, if `validate` accepts it. `normalize` takes any value. */
export function stringify(bytes: Uint8Array, offset?: number): string {
  const at = offset ?? 0;
  if (Number.isInteger(at) && at >= 0) {
    if (isBytes(bytes)) {
      if (at + 16 <= bytes.length && isStandard(bytes, at)) return toText(bytes, at);
    } else if (typeof bytes === 'object' && bytes !== null) {
      // Any list will do, also the object without a length that JSON makes of a `Uint8Array`.
      const items: unknown[] = Array.from({ length: 16 }, (_, i) => bytes[at + i]);
      const numbers = items.every(isNumeric) && items.map(Number);
      if (isByteList(numbers)) return stringify(Uint8Array.from(numbers));
    }
  }
  throw invalid('Stringified UUID is invalid');
}
