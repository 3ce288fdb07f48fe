import { times } from './children.js';

const isMarker = (bit) => (bit >= 48 && bit < 52) || bit === 64 || bit === 65;

/** The places of each version's random bits, counted from the left. */
export const RANDOM_BITS = {
  4: times(128, (bit) => bit).filter((bit) => !isMarker(bit)),
  7: times(50, (bit) => 78 + bit),
};

export const bitOf = (uuid, bit) => (uuid[bit >> 3] >> (7 - (bit & 7))) & 1;
