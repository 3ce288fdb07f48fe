// Strings and bytes meet in one internal form, a string with a character for each octet, so that
// a length always counts octets and one reader serves both.
import { utf8 } from '../engine/utf8.js';
import { isBytes, outOfRange, wrongType } from '../errors.js';

/** A string whose characters are all below U+0100. */
export type Octets = string;

/** The most octets in a whole identifier (4.4.1), and so in any part of one. */
export const MAX_LENGTH = 1024;

/** UTF-8 cannot hold one, and replacing it would merge different identifiers. */
export const LONE_SURROGATE = /\p{Surrogate}/u;

export function checkTextOrBytes(
  name: string,
  value: unknown,
): asserts value is string | Uint8Array {
  if (typeof value !== 'string' && !isBytes(value)) {
    throw wrongType(name, 'a string or a Uint8Array', value);
  }
}

/** The octets of the argument `name`, which is bytes or text. */
export function toOctets(name: string, value: unknown): Octets {
  checkTextOrBytes(name, value);
  if (value.length > MAX_LENGTH) {
    throw outOfRange(name, `what fits in an SO_GUID of ${MAX_LENGTH} octets`, value);
  }
  if (typeof value !== 'string') return String.fromCharCode(...value);
  if (/^[ -~]*$/.test(value)) return value;
  if (LONE_SURROGATE.test(value)) throw wrongType(name, 'text with no lone surrogate', value);
  return String.fromCharCode(...utf8(value));
}

export function toBytes(octets: Octets): Uint8Array {
  const bytes = new Uint8Array(octets.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = octets.charCodeAt(i);
  return bytes;
}

export function toHex(octets: Octets): string {
  return Array.from(octets, (octet) => octet.charCodeAt(0).toString(16).padStart(2, '0')).join('');
}

export function fromHex(hex: string): Octets {
  return hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16)));
}
