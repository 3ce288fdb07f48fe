// Where each field of a UUID goes (RFC 9562, section 5). native/generate/layout.h is the same in C.

/** Milliseconds from 15 October 1582, where v1 and v6 start counting, to 1970. */
export const GREGORIAN_MS = 12_219_292_800_000;

/** The 100 ns ticks of v1 and v6 in a millisecond. */
export const TICKS_PER_MS = 10_000;

/** A time as Unix milliseconds and the ticks within that millisecond. */
export interface Moment {
  ms: number;
  ticks: number;
}

/** Sets the version and the variant of the UUID at `at`. */
export function stamp(out: Uint8Array, at: number, version: number): void {
  out[at + 6] = (out[at + 6] & 0x0f) | (version << 4);
  out[at + 8] = (out[at + 8] & 0x3f) | 0x80;
}

/** Writes all of a v1 or v6 but its node, which is bytes 10 to 15. */
export function writeGregorian(
  out: Uint8Array,
  at: number,
  version: 1 | 6,
  { ms, ticks }: Moment,
  clockSequence: number,
): void {
  // The timestamp has 60 bits and a double 53, so it is worked out as `high` (28) and `low` (32).
  const sinceReform = ms + GREGORIAN_MS;
  const lowSum = (sinceReform >>> 0) * TICKS_PER_MS + ticks;
  const high = Math.floor(sinceReform / 2 ** 32) * TICKS_PER_MS + Math.floor(lowSum / 2 ** 32);
  const low = lowSum | 0;
  if (version === 1) {
    write32(out, at, low);
    write32(out, at + 4, (high << 16) | (high >>> 16));
  } else {
    write32(out, at, (high << 4) | (low >>> 28));
    write32(out, at + 4, ((low << 4) & 0xffff0000) | (low & 0xfff));
  }
  out[at + 8] = clockSequence >>> 8;
  out[at + 9] = clockSequence;
  stamp(out, at, version);
}

/** Writes the time of a v7 and the 32 bits that follow it. The last 42 bits stay as they are. */
export function writeV7(out: Uint8Array, at: number, ms: number, counter: number): void {
  write32(out, at, ms / 2 ** 16);
  write32(out, at + 4, (ms << 16) | (counter >>> 20));
  out[at + 8] = counter >>> 14;
  out[at + 9] = counter >>> 6;
  out[at + 10] = (counter << 2) | (out[at + 10] & 0x03);
  stamp(out, at, 7);
}

function write32(out: Uint8Array, at: number, value: number): void {
  out[at] = value >>> 24;
  out[at + 1] = value >>> 16;
  out[at + 2] = value >>> 8;
  out[at + 3] = value;
}
