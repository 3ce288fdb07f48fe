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

/**
 * Returns whether `uuid` is `NIL`, `MAX`, or a hyphenated UUID of version 1 to 8, in either case.
 * It never throws.
 * @example
 * validate('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => true
 * validate('017f22e279b07cc398c4dc0c0c07398f'); // => false
 */
export function validate(uuid: unknown): boolean {
  return typeof uuid === 'string' && decode(uuid, scratch) && isStandard(scratch, 0);
}

/**
 * Returns the 16 bytes of a UUID. `parseLoose` takes other notations too.
 * @throws A `TypeError` with the code `IDMINT_INVALID_UUID` unless `validate` accepts `uuid`.
 * @example
 * parse('017f22e2-79b0-7cc3-98c4-dc0c0c07398f')[1]; // => 0x7f
 */
export function parse(uuid: string): NonSharedArrayBuffer {
  return parseInto(uuid, new Uint8Array(16));
}

/**
 * Returns the version of a UUID: 1 to 8, or 0 for `NIL` and 15 for `MAX`.
 * @throws A `TypeError` with the code `IDMINT_INVALID_UUID` unless `validate` accepts `uuid`.
 * @example
 * version('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => 7
 */
export function version(uuid: string): number {
  return parseInto(uuid, scratch)[6] >> 4;
}

/**
 * Returns the text of the 16 bytes at `offset`. `normalize` takes any 128-bit value.
 * @throws A `TypeError` with the code `IDMINT_INVALID_UUID` unless `validate` accepts that text.
 * @example
 * stringify(new Uint8Array(16)); // => '00000000-0000-0000-0000-000000000000'
 */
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
