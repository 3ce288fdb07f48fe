// Bytes that the hashes accept wherever the code runs. Under jsdom there may be no `TextEncoder`,
// and a `Buffer` belongs to another realm, so that it fails `instanceof Uint8Array`.

/** A UTF-16 code unit takes at most this many bytes of UTF-8. */
export const MAX_UTF8_PER_UNIT = 3;

/** `text` as UTF-8, in a new array. A lone surrogate becomes U+FFFD, as with `TextEncoder`. */
export function utf8(text: string): Uint8Array {
  const out = new Uint8Array(text.length * MAX_UTF8_PER_UNIT);
  return out.slice(0, writeUtf8(text, out));
}

/** As `utf8`, from `start` on in an array that has room. Returns where the bytes end. */
export function writeUtf8(text: string, out: Uint8Array, start = 0): number {
  let length = start;
  for (let i = 0; i < text.length; i++) {
    let point = text.codePointAt(i) as number;
    if (point < 0x80) {
      out[length++] = point;
      continue;
    }
    if (point > 0xffff) i++;
    else if (point >= 0xd800 && point <= 0xdfff) point = 0xfffd;
    // The first byte starts with a 1 for each byte of the sequence. Six bits go in each other one.
    let following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    out[length++] = (0xff80 >> following) | (point >> (6 * following));
    while (following-- > 0) out[length++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return length;
}

/** `bytes` itself, or a copy if it comes from another realm. */
export function inThisRealm(bytes: Uint8Array): Uint8Array {
  return bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
}
