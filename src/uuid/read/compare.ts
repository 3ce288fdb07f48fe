// Orders of UUIDs. Each takes bytes or anything that `parseLoose` reads, and suits `Array.sort`.
import type { Moment } from '../../engine/layout.js';
import type { UUIDTypes } from '../types.js';
import { momentOf, wrongVersion } from './fields.js';
import { read } from './loose.js';

// The bytes, from the most significant to the least.
const PLAIN = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
const SQL_SERVER = [10, 11, 12, 13, 14, 15, 8, 9, 7, 6, 5, 4, 3, 2, 1, 0];
const V1_TIME = [6, 7, 4, 5, 0, 1, 2, 3];
const SEQUENCE_AND_NODE = [8, 9, 10, 11, 12, 13, 14, 15];

/** Flipping the top bit makes bytes compare as Java's signed ones do. */
const SIGNED = 0x80;

const left = /* @__PURE__ */ new Uint8Array(16);
const right = /* @__PURE__ */ new Uint8Array(16);

function inOrder(order: number[], a: Uint8Array, b: Uint8Array, flip = 0): number {
  for (const i of order) if (a[i] !== b[i]) return (a[i] ^ flip) < (b[i] ^ flip) ? -1 : 1;
  return 0;
}

/**
 * Returns -1, 0 or 1, by the fields as unsigned numbers, which is the order of the lower-case text.
 * @throws If `a` or `b` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * [MAX, NIL].sort(compare); // => [NIL, MAX]
 */
export function compare(a: UUIDTypes, b: UUIDTypes): number {
  return inOrder(PLAIN, read('a', a, left), read('b', b, right));
}

/**
 * Returns whether `a` and `b` are the same 128 bits, however each is written.
 * @throws If `a` or `b` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * equals(MAX, `{${MAX.toUpperCase()}}`); // => true
 */
export function equals(a: UUIDTypes, b: UUIDTypes): boolean {
  return compare(a, b) === 0;
}

/**
 * Returns -1, 0 or 1, by the times of any mix of v1, v6 and v7, and then as `compare` does.
 * @throws `IDMINT_WRONG_VERSION` for another version, and as `compare` does for what is no UUID.
 */
export function compareByTime(a: UUIDTypes, b: UUIDTypes): number {
  const x = read('a', a, left);
  const y = read('b', b, right);
  const first = timeOf('a', x);
  const second = timeOf('b', y);
  return Math.sign(first.ms - second.ms || first.ticks - second.ticks) || inOrder(PLAIN, x, y);
}

function timeOf(name: string, uuid: Uint8Array): Moment {
  const moment = momentOf(uuid);
  if (!moment) throw wrongVersion(name, 'a v1, v6 or v7', uuid);
  return moment;
}

/**
 * Returns -1, 0 or 1, as SQL Server sorts a `uniqueidentifier`: the last group counts most.
 * @throws If `a` or `b` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function compareSqlServer(a: UUIDTypes, b: UUIDTypes): number {
  return inOrder(SQL_SERVER, read('a', a, left), read('b', b, right));
}

/**
 * Returns -1, 0 or 1, as Cassandra sorts a `uuid`: by version, then v1 by time, then as `compare`
 * does.
 * @throws If `a` or `b` is neither 16 bytes nor text that `parseLoose` reads.
 */
export function compareCassandra(a: UUIDTypes, b: UUIDTypes): number {
  const x = read('a', a, left);
  const y = read('b', b, right);
  const version = x[6] >> 4; // Cassandra reads it whatever the variant.
  if (version !== y[6] >> 4) return Math.sign(version - (y[6] >> 4));
  return (version === 1 && inOrder(V1_TIME, x, y)) || inOrder(PLAIN, x, y);
}

/**
 * Returns -1, 0 or 1, as Cassandra sorts a `timeuuid`: by time, then by signed bytes.
 * @throws `IDMINT_WRONG_VERSION` unless both are v1, and as `compare` does for what is no UUID.
 */
export function compareCassandraTimeUuid(a: UUIDTypes, b: UUIDTypes): number {
  const x = read('a', a, left);
  const y = read('b', b, right);
  // The variant is not checked: the value of Cassandra's own `maxTimeuuid` has another one.
  if (x[6] >> 4 !== 1) throw wrongVersion('a', 'a v1', x);
  if (y[6] >> 4 !== 1) throw wrongVersion('b', 'a v1', y);
  return inOrder(V1_TIME, x, y) || inOrder(SEQUENCE_AND_NODE, x, y, SIGNED);
}
