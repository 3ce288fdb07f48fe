import { outOfRange, wrongType } from '../errors.js';

/** Checks that the argument `name` is a whole number that fits `bits`, and writes it in hex. */
export function unsignedToHex(name: string, value: number | bigint, bits: 16 | 64): string {
  const expected = `a whole number from 0 to 2^${bits} - 1`;
  if (typeof value !== 'bigint' && !Number.isInteger(value)) throw wrongType(name, expected, value);
  if (value < 0 || value >= 2 ** bits) throw outOfRange(name, expected, value);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw wrongType(name, 'a bigint, since a number this large has lost its low bits', value);
  }
  return value.toString(16).padStart(bits / 4, '0');
}
