// Checks a time from a caller against what a version can hold.
import { GREGORIAN_MS, type Moment, TICKS_PER_MS } from '../engine/layout.js';
import { isDate, outOfRange, wrongType } from '../errors.js';

/** The last Unix millisecond of v1 and v6, in which their 60 bits of ticks run out. */
const LAST_GREGORIAN_MS = 103_072_857_660_684;
const LAST_V7_MS = 0xffff_ffff_ffff;

/** The highest tick that a v1 or v6 can have in the millisecond `ms`. */
export function lastTick(ms: number): number {
  return ms === LAST_GREGORIAN_MS ? 6975 : TICKS_PER_MS - 1;
}

/** The whole Unix millisecond of a `Date` or a number, if `version` can hold it. */
export function toMs(name: string, time: unknown, version: 1 | 6 | 7): number {
  const value = isDate(time) ? time.getTime() : time;
  if (typeof value !== 'number') throw wrongType(name, 'Unix milliseconds or a Date', time);

  const [first, last] = version === 7 ? [0, LAST_V7_MS] : [-GREGORIAN_MS, LAST_GREGORIAN_MS];
  const ms = Math.floor(value - first) + first; // Rounds a fraction exactly as `uuid` does.
  if (ms >= first && ms <= last) return ms;
  const [from, to] = [first, last].map((end) => new Date(end).toISOString());
  throw outOfRange(name, `a time from ${from} to ${to}`, value);
}

/** The time of a v1 or v6, `nsecs` ticks after the start of `ms`. Ticks carry into other ms. */
export function toMoment(ms: number, nsecs: unknown): Moment {
  if (typeof nsecs !== 'number') throw wrongType('nsecs', 'a number', nsecs);
  const carry = Math.floor(nsecs / TICKS_PER_MS);
  const moment = { ms: ms + carry, ticks: Math.floor(nsecs) - carry * TICKS_PER_MS };
  const fits = moment.ms >= -GREGORIAN_MS && moment.ms <= LAST_GREGORIAN_MS;
  if (fits && moment.ticks <= lastTick(moment.ms)) return moment;
  throw outOfRange('nsecs', 'a number that leaves the time within the years 1582 to 5236', nsecs);
}
