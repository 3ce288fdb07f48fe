// A UUID as a number of 22 digits, which is enough in any base from 57 up.
import { toText } from '../../engine/text.js';
import { wrongType } from '../../errors.js';
import { type Fault, firstFault, malformed } from '../../syntax-error.js';
import { MAX } from '../constants.js';
import { read } from '../read/loose.js';
import type { UUIDTypes } from '../types.js';

const LENGTH = 22;

export interface Alphabet {
  /** From zero up. */
  digits: string;
  /** Names the digits in an error. */
  inWords: string;
  /** The value of each ASCII character as a digit. */
  values: Int8Array;
  /** Matches a character that is no digit. */
  stranger: RegExp;
}

export function alphabet(digits: string, inWords: string): Alphabet {
  const values = Int8Array.from({ length: 128 }, (_, code) =>
    digits.indexOf(String.fromCharCode(code)),
  );
  return { digits, inWords, values, stranger: new RegExp(`[^${digits}]`) };
}

// The number is worked on as four 32-bit words, two digits at a time. A bigint is far slower.
const buffer = /* @__PURE__ */ new ArrayBuffer(16);
const bytes = /* @__PURE__ */ new Uint8Array(buffer);
const words = /* @__PURE__ */ new DataView(buffer);

export function toDigits({ digits }: Alphabet, uuid: UUIDTypes): string {
  const base = digits.length;
  bytes.set(read('uuid', uuid));
  const codes = new Array<number>(LENGTH);
  for (let at = LENGTH - 2; at >= 0; at -= 2) {
    const pair = divide(base * base);
    codes[at] = digits.charCodeAt((pair / base) | 0);
    codes[at + 1] = digits.charCodeAt(pair % base);
  }
  return String.fromCharCode(...codes); // One call makes a flat string, unlike joining.
}

export function fromDigits(alphabet: Alphabet, text: string): string {
  if (typeof text !== 'string') throw wrongType('text', 'a string', text);
  const { digits, values, stranger } = alphabet;
  if (text.length !== LENGTH || stranger.test(text)) throw refusal(alphabet, text);

  const base = digits.length;
  bytes.fill(0);
  for (let at = 0; at < LENGTH; at += 2) {
    const pair = values[text.charCodeAt(at)] * base + values[text.charCodeAt(at + 1)];
    if (multiplyAndAdd(base * base, pair) > 0) throw refusal(alphabet, text);
  }
  return toText(bytes);
}

function refusal(alphabet: Alphabet, text: string): TypeError {
  const { digits, inWords, stranger } = alphabet;
  const { position, rule }: Fault = firstFault(text.slice(0, LENGTH + 1), [
    [/(?<=^.{22})./s, 'it ends after 22 digits'],
    [stranger, `its digits are ${inWords}`],
    [/(?<=^.{0,21})$/s, `it has 22 digits, padded with ${digits[0]} at the left`],
  ]) ?? { position: 0, rule: `128 bits reach only to ${toDigits(alphabet, MAX)}` };
  return malformed('IDMINT_INVALID_UUID', `base${digits.length} UUID`, text, position, rule);
}

/** Divides `words`, and returns the remainder. */
function divide(divisor: number): number {
  let rest = 0;
  for (let at = 0; at < 16; at += 4) {
    const value = rest * 2 ** 32 + words.getUint32(at);
    const quotient = Math.floor(value / divisor);
    words.setUint32(at, quotient);
    rest = value - quotient * divisor;
  }
  return rest | 0;
}

/** Changes `words`, and returns what does not fit in them. */
function multiplyAndAdd(factor: number, addend: number): number {
  let carry = addend;
  for (let at = 12; at >= 0; at -= 4) {
    const value = words.getUint32(at) * factor + carry;
    words.setUint32(at, value);
    carry = Math.floor(value / 2 ** 32);
  }
  return carry;
}
