// UUIDs and nodes as lower-case text.
import type { Format } from './types.js';

const DIGITS = /* @__PURE__ */ Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const DASH = 0x2d;
const NEWLINE = 0x0a;

/** The bytes that one UUID takes in each format. */
export const WIDTH = { bytes: 16, text: 37 } as const;

const hi = (byte: number): number => DIGITS[(byte >>> 4) & 15];
const lo = (byte: number): number => DIGITS[byte & 15];

/** Formats the 16 bytes at `at`. One call makes a flat string, where joining would make a rope. */
export function toText(bytes: Uint8Array, at = 0): string {
  // biome-ignore format: the rows follow the groups of the text
  const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3],
    e = bytes[at + 4], f = bytes[at + 5],
    g = bytes[at + 6], h = bytes[at + 7],
    i = bytes[at + 8], j = bytes[at + 9],
    k = bytes[at + 10], l = bytes[at + 11], m = bytes[at + 12],
    n = bytes[at + 13], o = bytes[at + 14], p = bytes[at + 15];
  // biome-ignore format: as above
  return String.fromCharCode(
    hi(a), lo(a), hi(b), lo(b), hi(c), lo(c), hi(d), lo(d), DASH,
    hi(e), lo(e), hi(f), lo(f), DASH,
    hi(g), lo(g), hi(h), lo(h), DASH,
    hi(i), lo(i), hi(j), lo(j), DASH,
    hi(k), lo(k), hi(l), lo(l), hi(m), lo(m),
    hi(n), lo(n), hi(o), lo(o), hi(p), lo(p),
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
