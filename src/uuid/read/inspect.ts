import { GREGORIAN_MS, TICKS_PER_MS } from '../../engine/layout.js';
import { nodeToText, toText } from '../../engine/text.js';
import { MAX, NIL } from '../constants.js';
import type { UUIDTypes } from '../types.js';
import { field, momentOf, versionOf } from './fields.js';
import { read } from './loose.js';

/** What a UUID says about itself. A property that does not apply is absent. */
export interface Inspection {
  /** The lower-case, hyphenated text. */
  uuid: string;
  /** The layout, from the top bits of byte 8: `0`, `10`, `110` or `111`. */
  variant: 'ncs' | 'rfc9562' | 'microsoft' | 'future';
  /** Marks `NIL` and `MAX`. */
  special?: 'nil' | 'max';
  /** From 0 to 15. Only the `rfc9562` variant has one. */
  version?: number;
  /** The six fields of the original layout. Their names describe only a v1. */
  fields: {
    timeLow: number;
    timeMid: number;
    timeHiAndVersion: number;
    clockSeqHiAndReserved: number;
    clockSeqLow: number;
    node: number;
  };
  /** The time of a v1, v6 or v7, rounded down to the millisecond. */
  time?: Date;
  /** The same time exactly, in 100 ns ticks since 15 October 1582, for v7 too. */
  ticks?: bigint;
  /** The clock sequence of a v1 or v6. */
  clockSequence?: number;
  /** The node of a v1, v2 or v6, as `aa:bb:cc:dd:ee:ff`. */
  node?: string;
  /** A maker's address, a locally administered one, or a multicast one, which marks it as random. */
  nodeKind?: 'universal' | 'local' | 'multicast';
}

/**
 * Returns the variant, version and fields of any 128-bit value, and its time and node if it has
 * them.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * const { version, time } = inspect('017f22e2-79b0-7cc3-98c4-dc0c0c07398f');
 * version; // => 7
 * time?.toISOString(); // => '2022-02-22T19:22:22.000Z'
 */
export function inspect(uuid: UUIDTypes): Inspection {
  const bytes = read('uuid', uuid);
  const text = toText(bytes);
  const version = versionOf(bytes);
  const moment = momentOf(bytes);
  const isGregorian = version === 1 || version === 6;

  return {
    uuid: text,
    variant: variantOf(bytes[8]),
    ...(text === NIL && { special: 'nil' }),
    ...(text === MAX && { special: 'max' }),
    ...(version !== undefined && { version }),
    fields: {
      timeLow: field(bytes, 0, 4),
      timeMid: field(bytes, 4, 2),
      timeHiAndVersion: field(bytes, 6, 2),
      clockSeqHiAndReserved: bytes[8],
      clockSeqLow: bytes[9],
      node: field(bytes, 10, 6),
    },
    ...(moment && {
      time: new Date(moment.ms),
      ticks: BigInt(moment.ms + GREGORIAN_MS) * BigInt(TICKS_PER_MS) + BigInt(moment.ticks),
    }),
    ...(isGregorian && { clockSequence: field(bytes, 8, 2) & 0x3fff }),
    ...((isGregorian || version === 2) && {
      node: nodeToText(bytes.subarray(10)),
      nodeKind: kindOf(bytes[10]),
    }),
  };
}

/** RFC 9562, 4.1. */
function variantOf(byte: number): Inspection['variant'] {
  if (byte < 0x80) return 'ncs';
  if (byte < 0xc0) return 'rfc9562';
  return byte < 0xe0 ? 'microsoft' : 'future';
}

/** IEEE 802 keeps both flags in the lowest bits of the first byte. */
function kindOf(byte: number): NonNullable<Inspection['nodeKind']> {
  if (byte & 0x01) return 'multicast';
  return byte & 0x02 ? 'local' : 'universal';
}
