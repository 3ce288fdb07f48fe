// The 26 digits of a ULID or a TypeID. native/kernels/base32.c is the same in C.

/** Crockford's digits, in the case of each format. */
export const ULID_DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
export const TYPEID_DIGITS = '0123456789abcdefghjkmnpqrstvwxyz';

/**
 * Spells the 16 bytes at `at`, after a TypeID's `prefix` and underscore if there is one. One call
 * makes a flat string, unlike joining.
 */
export function toBase32(bytes: Uint8Array, at: number, digits: string, prefix = ''): string {
  const head = prefix && `${prefix}_`;
  const codes = new Array<number>(head.length + 26);
  let next = 0;
  for (; next < head.length; next++) codes[next] = head.charCodeAt(next);

  // 26 digits hold 130 bits, so two zeros come first.
  for (let i = 0, bits = 2, pending = 0; i < 16; i++) {
    pending = (pending << 8) | bytes[at + i];
    for (bits += 8; bits >= 5; bits -= 5) {
      codes[next++] = digits.charCodeAt((pending >>> (bits - 5)) & 31);
    }
  }
  return String.fromCharCode(...codes);
}
