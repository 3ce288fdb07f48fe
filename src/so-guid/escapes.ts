// Every byte string has one encoding: an octet is escaped exactly when it must be (3.1.7, 3.1.8),
// in upper-case hex (3.1.5). So an encoding is right when escaping its value gives it back.
import { quote } from '../errors.js';
import { fromHex, type Octets, toBytes, toHex } from './octets.js';
import type { Refuse } from './refusal.js';

/** The escaping rules of one kind of field. */
export interface Alphabet {
  /** Matches each octet that must be escaped. */
  escaped: RegExp;
  /** That pattern, in words. */
  rule: string;
  /** An octet that lenient reading accepts raw, although it must be escaped. */
  forgiven?: string;
}

export const HANDLE: Alphabet = {
  escaped: /^[._-]|[^A-Za-z0-9._-]/g,
  rule: 'a handle escapes all but letters, digits and "._-", and those three in first place',
};

export const DOMAIN: Alphabet = {
  escaped: /[^A-Za-z0-9.]/g,
  rule: 'a domain escapes all but letters, digits and dots',
  forgiven: '-',
};

/** The one encoding of `value`. */
export function encode(value: Octets, alphabet: Alphabet): string {
  return value.replace(alphabet.escaped, (octet) => `%${toHex(octet).toUpperCase()}`);
}

/** The octets that `text` encodes. */
export function decode(text: Octets): Octets {
  return text.replace(/%([0-9A-Fa-f]{2})/g, (_, hex: string) => fromHex(hex));
}

/** The text that a checked encoding stands for, or its bytes when they are not UTF-8. */
export function decodeText(text: string): string | Uint8Array {
  try {
    return decodeURIComponent(text);
  } catch {
    return toBytes(decode(text));
  }
}

/** Checks how `text` is escaped, and returns the one encoding of its value. */
export function toCanonical(
  text: Octets,
  alphabet: Alphabet,
  lenient: boolean,
  refuse: Refuse,
): string {
  const right = encode(decode(text), alphabet);
  if (right === text) return text;

  // Both encode the same octets, so they are walked side by side, an octet at a time.
  let at = 0;
  for (const wanted of right.match(/%..|./g) ?? []) {
    const written = text[at] === '%' ? text.slice(at, at + 3) : text[at];
    if (!/^(?:[^%]|%[0-9A-Fa-f]{2})$/.test(written)) {
      throw refuse(at, '"%" must be followed by two hex digits, and is itself written "%25"');
    }
    const forgiven = lenient && (written.length === 3 || written === alphabet.forgiven);
    if (written !== wanted && !forgiven) {
      throw refuse(at, `${ruleBroken(written, wanted, alphabet)}; write ${quote(right)}`);
    }
    at += written.length;
  }
  return right;
}

function ruleBroken(written: Octets, wanted: string, alphabet: Alphabet): string {
  if (written.length === 1) return alphabet.rule;
  return wanted.length === 1 ? `"${wanted}" must not be escaped` : 'escapes use upper-case hex';
}
