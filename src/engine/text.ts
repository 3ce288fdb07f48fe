// UUIDs and nodes as lower-case text.
import type { Format } from './types.js';

const DIGITS = /* @__PURE__ */ Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const DASH = 0x2d;
const NEWLINE = 0x0a;

/** The bytes that one UUID takes in each format. */
export const WIDTH = { bytes: 16, text: 37 } as const;

const hi = (byte: number): number => DIGITS[(byte >>> 4) & 15];
const lo = (byte: number): number => DIGITS[byte & 15];

/** Formats the 16 bytes at `start`. One call makes a flat string, where joining would make a rope. */
export function toText(bytes: Uint8Array, start = 0): string {
  let at = start;
  // biome-ignore format: a row for each four digits
  return String.fromCharCode(
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]),
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]), DASH,
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]), DASH,
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]), DASH,
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]), DASH,
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]),
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at++]),
    hi(bytes[at]), lo(bytes[at++]), hi(bytes[at]), lo(bytes[at]),
  );
}

/** Copies the UUID at `from` to `to` in `out`, in the given format. */
export function put(
  bytes: Uint8Array,
  from: number,
  out: Uint8Array,
  to: number,
  format: Format,
): void {
  if (format === 'bytes') {
    for (let i = 0; i < 16; i++) out[to + i] = bytes[from + i];
    return;
  }
  let next = to;
  for (let i = 0; i < 16; i++) {
    if (i === 4 || i === 6 || i === 8 || i === 10) out[next++] = DASH;
    out[next++] = hi(bytes[from + i]);
    out[next++] = lo(bytes[from + i]);
  }
  out[next] = NEWLINE;
}

/** Formats a node as `aa:bb:cc:dd:ee:ff`. */
export function nodeToText(node: Uint8Array): string {
  return Array.from(node, (byte) => byte.toString(16).padStart(2, '0')).join(':');
}
