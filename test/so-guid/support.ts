import fc from 'fast-check';

/** Joins text, as UTF-8, and byte values. */
export const bytes = (...parts) =>
  new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

export const hex = (digits) => new Uint8Array(Buffer.from(digits, 'hex'));

export const filled = (length, value = 0xab) => new Uint8Array(length).fill(value);

export const NAA5 = hex('5000c5003f98c161');

/** A domain of `length` octets, in labels that are short enough. */
export const domainOf = (length) => `${'abcdefghi.'.repeat(30).slice(0, length - 1)}z`;

/** A context of `length` octets, in directories that are short enough. */
export const contextOf = (length) => `/${'abcdefghi/'.repeat(60).slice(0, length - 3)}z/`;

export const check = (property, numRuns = 500) => fc.assert(property, { seed: 1619, numRuns });
