import { isBytes } from '../errors.js';

const OCTETS = /^[0-9a-f]{2}([:-]?)[0-9a-f]{2}(?:\1[0-9a-f]{2}){4,6}$/i;

/** A copy of an IEEE 802 address of one of `lengths`, given as bytes or like `aa:bb:cc:dd:ee:ff`. */
export function readAddress(value: unknown, lengths: number[]): Uint8Array | undefined {
  const pairs = typeof value === 'string' && OCTETS.test(value) ? value.match(/\w\w/g) : null;
  const octets = isBytes(value) ? value : pairs?.map((pair) => Number.parseInt(pair, 16));
  return octets && lengths.includes(octets.length) ? Uint8Array.from(octets) : undefined;
}
