import { times } from './children.js';

const isMarker = (bit) => (bit >= 48 && bit < 52) || bit === 64 || bit === 65;

/** The places from `first` to `last`, counted from the left, but for a UUID's version and variant. */
export const placesOf = (first, last) =>
  times(last - first + 1, (i) => first + i).filter((bit) => !isMarker(bit));

/** The places of each version's random bits. */
export const RANDOM_BITS = { 4: placesOf(0, 127), 7: placesOf(78, 127) };

export const bitOf = (uuid, bit) => (uuid[bit >> 3] >> (7 - (bit & 7))) & 1;
