// Reads the 26 digits of a ULID or a TypeID. engine/base32.ts writes them.
import { CROCKFORD } from '../../engine/base32.js';

export const BASE32_LENGTH = 26;

/** The value of each ASCII character as a digit, in either case. */
const VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  CROCKFORD.indexOf(String.fromCharCode(code).toUpperCase()),
);

const scratch = /* @__PURE__ */ new Uint8Array(16);

/** The 16 bytes, to be read at once, of the 26 digits that end `text`. The caller checks them. */
export function readBase32(text: string): Uint8Array {
  let at = text.length - BASE32_LENGTH;
  // 26 digits hold 130 bits, so the first two are dropped.
  for (let i = 0, bits = -2, pending = 0; i < 16; i++, bits -= 8) {
    for (; bits < 8; bits += 5) pending = (pending << 5) | VALUES[text.charCodeAt(at++)];
    scratch[i] = pending >>> (bits - 8);
  }
  return scratch;
}
