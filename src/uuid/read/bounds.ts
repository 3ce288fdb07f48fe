// The ends of a millisecond, for range queries on a key that sorts by time.
import { writeGregorian, writeV7 } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { lastTick, toMs } from '../time.js';

type Filler = 0x00 | 0xff;

function boundV6(time: unknown, filler: Filler): string {
  const ms = toMs('time', time, 6);
  const uuid = new Uint8Array(16).fill(filler);
  writeGregorian(uuid, 0, 6, { ms, ticks: filler && lastTick(ms) }, filler && 0x3fff);
  return toText(uuid);
}

function boundV7(time: unknown, filler: Filler): string {
  const uuid = new Uint8Array(16).fill(filler);
  writeV7(uuid, 0, toMs('time', time, 7), filler && 0xffff_ffff);
  return toText(uuid);
}

/** The lowest v6 in the millisecond of `time`, a `Date` or Unix milliseconds. */
export function minV6(time: Date | number): string {
  return boundV6(time, 0x00);
}

/** The highest v6 in the millisecond of `time`. */
export function maxV6(time: Date | number): string {
  return boundV6(time, 0xff);
}

/** The lowest v7 in the millisecond of `time`, a `Date` or Unix milliseconds. */
export function minV7(time: Date | number): string {
  return boundV7(time, 0x00);
}

/** The highest v7 in the millisecond of `time`. */
export function maxV7(time: Date | number): string {
  return boundV7(time, 0xff);
}
