// The ends of a millisecond, for range queries on a key that sorts by time.
import { writeGregorian, writeV7 } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { lastTick, toMs } from '../time.js';

/** `filler` is each byte of the clock sequence and the node, apart from the variant's bits. */
function boundGregorian(version: 1 | 6, time: unknown, end: 'min' | 'max', filler: number): string {
  const ms = toMs('time', time, version);
  const uuid = new Uint8Array(16).fill(filler);
  writeGregorian(uuid, 0, version, { ms, ticks: end === 'max' ? lastTick(ms) : 0 }, filler * 0x101);
  return toText(uuid);
}

function boundV7(time: unknown, filler: 0x00 | 0xff): string {
  const uuid = new Uint8Array(16).fill(filler);
  writeV7(uuid, 0, toMs('time', time, 7), filler && 0xffff_ffff);
  return toText(uuid);
}

/**
 * Returns the lowest v6 in the millisecond of `time`, a `Date` or Unix milliseconds.
 * @throws Unless `time` is a time from October 1582 to the year 5236.
 */
export function minV6(time: Date | number): string {
  return boundGregorian(6, time, 'min', 0x00);
}

/**
 * Returns the highest v6 in the millisecond of `time`, a `Date` or Unix milliseconds.
 * @throws Unless `time` is a time from October 1582 to the year 5236.
 */
export function maxV6(time: Date | number): string {
  return boundGregorian(6, time, 'max', 0xff);
}

/**
 * Returns the lowest v7 in the millisecond of `time`, a `Date` or Unix milliseconds.
 * @throws Unless `time` is a time from 1970 to the year 10889.
 * @example
 * minV7(new Date('2024-02-01')); // => '018d61f7-1800-7000-8000-000000000000'
 */
export function minV7(time: Date | number): string {
  return boundV7(time, 0x00);
}

/**
 * Returns the highest v7 in the millisecond of `time`, a `Date` or Unix milliseconds.
 * @throws Unless `time` is a time from 1970 to the year 10889.
 * @example
 * maxV7(new Date('2024-02-01')); // => '018d61f7-1800-7fff-bfff-ffffffffffff'
 */
export function maxV7(time: Date | number): string {
  return boundV7(time, 0xff);
}

/**
 * Returns the lowest v1 in the millisecond of `time` by the order of Cassandra's `timeuuid`. That
 * order takes bytes as signed, so `v6ToV1(minV6(time))` is too high.
 * @throws Unless `time` is a time from October 1582 to the year 5236.
 * @example
 * minTimeUuid(1e12); // => '83424000-a4c4-11d5-8080-808080808080'
 */
export function minTimeUuid(time: Date | number): string {
  return boundGregorian(1, time, 'min', 0x80);
}

/**
 * Returns the highest v1 in the millisecond of `time` by the order of Cassandra's `timeuuid`.
 * @throws Unless `time` is a time from October 1582 to the year 5236.
 * @example
 * maxTimeUuid(1e12); // => '8342670f-a4c4-11d5-bf7f-7f7f7f7f7f7f'
 */
export function maxTimeUuid(time: Date | number): string {
  return boundGregorian(1, time, 'max', 0x7f);
}
