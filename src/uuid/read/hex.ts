// Reads the 8-4-4-4-12 form, and fails cheaply. loose.ts finds the character at fault.

const DASH = 0x2d;

/** The value of each ASCII character as a hex digit, or -1. */
const VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Where the two digits of each byte start. */
// biome-ignore format: the gaps are the hyphens
const STARTS = [0, 2, 4, 6,  9, 11,  14, 16,  19, 21,  24, 26, 28, 30, 32, 34];

/** The value of the hex digit at `at`, or -1 for any other character and past the end. */
export function digitAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code < 128 ? VALUES[code] : -1;
}

/** Reads any 128-bit value, in either case, into `out`. After `false`, `out` holds nonsense. */
export function decode(text: string, out: Uint8Array): boolean {
  if (
    text.length !== 36 ||
    text.charCodeAt(8) !== DASH ||
    text.charCodeAt(13) !== DASH ||
    text.charCodeAt(18) !== DASH ||
    text.charCodeAt(23) !== DASH
  ) {
    return false;
  }
  // No branch for each digit: a bad one makes its byte negative, and the end tests them all.
  let codes = 0;
  let bytes = 0;
  for (let i = 0; i < 16; i++) {
    const high = text.charCodeAt(STARTS[i]);
    const low = text.charCodeAt(STARTS[i] + 1);
    const byte = (VALUES[high & 127] << 4) | VALUES[low & 127];
    codes |= high | low;
    bytes |= byte;
    out[i] = byte;
  }
  return codes < 128 && bytes >= 0;
}
