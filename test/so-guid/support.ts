import { fromHex } from '../support/hex.js';

/** Joins text, as UTF-8, and byte values. */
export const bytes = (...parts) =>
  new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

export const filled = (length, value = 0xab) => new Uint8Array(length).fill(value);

export const NAA5 = fromHex('5000c5003f98c161');

/** A domain of `length` octets, in labels that are short enough. */
export const domainOf = (length) => `${'abcdefghi.'.repeat(30).slice(0, length - 1)}z`;

/** A context of `length` octets, in directories that are short enough. */
export const contextOf = (length) => `/${'abcdefghi/'.repeat(60).slice(0, length - 3)}z/`;
