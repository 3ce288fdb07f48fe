// The series of time-based UUIDs. native/generate/generator.h has the same list.

export const V1 = 0;
export const V6 = 1;
export const V7 = 2;

/**
 * For a caller who then overwrites the node: unique in its timestamp and clock sequence alone. It
 * draws on the counter and the stored clock sequence that all fixed nodes share.
 */
export const V1_ANY_NODE = 3;

/** For a caller who overwrites the node or the clock sequence: ordered, and has a tick to itself. */
export const V6_ANY_NODE = 4;

export type PlainSeries = typeof V1 | typeof V6 | typeof V7;
export type Series = PlainSeries | typeof V1_ANY_NODE | typeof V6_ANY_NODE;
