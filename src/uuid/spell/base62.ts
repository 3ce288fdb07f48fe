// A UUID as 22 letters and digits, which need no escaping in a URL.
import { toText } from '../../engine/text.js';
import { wrongType } from '../../errors.js';
import { type Fault, firstFault, malformed, type Rules } from '../../syntax-error.js';
import { read } from '../read/loose.js';
import type { UUIDTypes } from '../types.js';

/** In the order of ASCII, so that the text sorts as the number does. */
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const LENGTH = 22;
/** 2^128 - 1. */
const HIGHEST = '7n42DGM5Tflk9n8mt7Fhc7';

const VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  DIGITS.indexOf(String.fromCharCode(code)),
);

const WELL_FORMED = /^[0-9A-Za-z]{22}$/;
const RULES: Rules = [
  [/(?<=^.{22})./s, 'it ends after 22 digits'],
  [/[^0-9A-Za-z]/, 'its digits are 0-9, A-Z and a-z'],
  [/(?<=^.{0,21})$/s, 'it has 22 digits, padded with 0 at the left'],
];
const OVERFLOW: Fault = { position: 0, rule: `128 bits reach only to ${HIGHEST}` };

// The number is worked on as four 32-bit words, two digits at a time. A bigint is far slower.
const PAIR = 3844; // 62 * 62
const buffer = /* @__PURE__ */ new ArrayBuffer(16);
const bytes = /* @__PURE__ */ new Uint8Array(buffer);
const words = /* @__PURE__ */ new DataView(buffer);

/** The UUID as 22 digits of `0-9A-Za-z`. They sort as the UUID does under a binary collation. */
export function toBase62(uuid: UUIDTypes): string {
  bytes.set(read('uuid', uuid));
  const codes = new Array<number>(LENGTH);
  for (let at = LENGTH - 2; at >= 0; at -= 2) {
    const pair = divideByPair();
    codes[at] = DIGITS.charCodeAt((pair / 62) | 0);
    codes[at + 1] = DIGITS.charCodeAt(pair % 62);
  }
  return String.fromCharCode(...codes); // One call makes a flat string, unlike joining.
}

/** The UUID of 22 digits of `0-9A-Za-z`. An error has the `position` at fault. */
export function fromBase62(text: string): string {
  if (typeof text !== 'string') throw wrongType('text', 'a string', text);
  if (!WELL_FORMED.test(text) || text > HIGHEST) {
    const { position, rule } = firstFault(text.slice(0, LENGTH + 1), RULES) ?? OVERFLOW;
    throw malformed('IDMINT_INVALID_UUID', 'base62 UUID', text, position, rule);
  }
  bytes.fill(0);
  for (let at = 0; at < LENGTH; at += 2) {
    appendPair(VALUES[text.charCodeAt(at)] * 62 + VALUES[text.charCodeAt(at + 1)]);
  }
  return toText(bytes);
}

/** Divides `words` by `PAIR`, and returns the remainder. */
function divideByPair(): number {
  let rest = 0;
  for (let at = 0; at < 16; at += 4) {
    const value = rest * 2 ** 32 + words.getUint32(at);
    const quotient = Math.floor(value / PAIR);
    words.setUint32(at, quotient);
    rest = value - quotient * PAIR;
  }
  return rest | 0;
}

/** Multiplies `words` by `PAIR`, and adds `pair`. */
function appendPair(pair: number): void {
  for (let at = 12, carry = pair; at >= 0; at -= 4) {
    const value = words.getUint32(at) * PAIR + carry;
    words.setUint32(at, value);
    carry = Math.floor(value / 2 ** 32);
  }
}
