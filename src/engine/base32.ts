// The 26 digits of a ULID or a TypeID. native/encode/base32.c is the same in C.

export const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

const codesOf = (text: string): Uint8Array => Uint8Array.from(text, (digit) => digit.charCodeAt(0));

/** The character codes of Crockford's digits, in the case of each format. */
export const ULID_DIGITS = /* @__PURE__ */ codesOf(CROCKFORD);
export const TYPEID_DIGITS = /* @__PURE__ */ codesOf(/* @__PURE__ */ CROCKFORD.toLowerCase());

/** Encodes the 16 bytes at `at` as a flat string, after a TypeID's `prefix` if there is one. */
export function toBase32(bytes: Uint8Array, at: number, digits: Uint8Array, prefix = ''): string {
  const text = encode(bytes, at, digits);
  return prefix ? [prefix, text].join('_') : text; // `+` would make a rope.
}

/** One call with a fixed list of arguments is far quicker than a loop that fills an array. */
function encode(bytes: Uint8Array, at: number, digits: Uint8Array): string {
  // The first byte makes two digits, and each 20 bits after it make four.
  const first = bytes[at];
  // biome-ignore format: a row for each five bytes
  const a = threeBytes(bytes, at + 1) >> 4, b = threeBytes(bytes, at + 3),
    c = threeBytes(bytes, at + 6) >> 4, d = threeBytes(bytes, at + 8),
    e = threeBytes(bytes, at + 11) >> 4, f = threeBytes(bytes, at + 13);
  // biome-ignore format: a row for each 20 bits
  return String.fromCharCode(
    digits[first >> 5], digits[first & 31],
    digits[(a >> 15) & 31], digits[(a >> 10) & 31], digits[(a >> 5) & 31], digits[a & 31],
    digits[(b >> 15) & 31], digits[(b >> 10) & 31], digits[(b >> 5) & 31], digits[b & 31],
    digits[(c >> 15) & 31], digits[(c >> 10) & 31], digits[(c >> 5) & 31], digits[c & 31],
    digits[(d >> 15) & 31], digits[(d >> 10) & 31], digits[(d >> 5) & 31], digits[d & 31],
    digits[(e >> 15) & 31], digits[(e >> 10) & 31], digits[(e >> 5) & 31], digits[e & 31],
    digits[(f >> 15) & 31], digits[(f >> 10) & 31], digits[(f >> 5) & 31], digits[f & 31],
  );
}

function threeBytes(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
}
