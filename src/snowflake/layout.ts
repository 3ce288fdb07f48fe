// Which bits of a Snowflake hold what, and which times they can hold.
import { checkOptions, coded, outOfRange, wrongType } from '../errors.js';

/** A layout of your own. From high to low, its bits are the time, the worker and the sequence. */
export interface CustomLayout {
  /** The Unix millisecond at which the time field is 0. */
  epoch: number;
  /** The milliseconds in one tick of the time field, at most 1,000. The default is 1. */
  tickMs?: number;
  timeBits: number;
  /** With 0, the only worker is 0. */
  workerBits: number;
  sequenceBits: number;
  /** Puts the worker below the sequence, as Sonyflake does. */
  workerLast?: boolean;
}

/** The name of a well-known layout. */
export type LayoutName = 'twitter' | 'discord' | 'tsid' | 'sonyflake' | 'sonyflake-v2' | 'mastodon';

export interface LayoutOptions {
  /** The default is `'twitter'`. */
  layout?: LayoutName | CustomLayout;
}

/** A layout that has been checked. */
export type Layout = Required<CustomLayout>;

const USUAL = { tickMs: 1, workerBits: 10, sequenceBits: 12, workerLast: false };
const SONYFLAKE = { tickMs: 10, timeBits: 39, workerBits: 16, sequenceBits: 8, workerLast: true };

const NAMED: Record<LayoutName, Layout> = {
  twitter: { ...USUAL, epoch: 1_288_834_974_657, timeBits: 41 },
  discord: { ...USUAL, epoch: 1_420_070_400_000, timeBits: 42 },
  tsid: { ...USUAL, epoch: 1_577_836_800_000, timeBits: 42 },
  sonyflake: { ...SONYFLAKE, epoch: 1_409_529_600_000 },
  'sonyflake-v2': { ...SONYFLAKE, epoch: 1_735_689_600_000 },
  mastodon: { ...USUAL, epoch: 0, timeBits: 48, workerBits: 0, sequenceBits: 16 },
};

/** The last millisecond that a `Date` can hold. */
const LAST_DATE_MS = 8.64e15;

export function toLayout(layout: LayoutOptions['layout'] = 'twitter'): Layout {
  if (typeof layout === 'string' && Object.hasOwn(NAMED, layout)) return NAMED[layout];
  if (typeof layout !== 'object' || layout === null) {
    throw wrongType('layout', `${Object.keys(NAMED).join(', ')} or an object`, layout);
  }
  checkOptions(layout, ['epoch', ...Object.keys(SONYFLAKE)]);
  const { tickMs = 1, workerLast = false } = layout;
  if (typeof workerLast !== 'boolean') throw wrongType('workerLast', 'true or false', workerLast);
  const checked: Layout = {
    epoch: toInteger('epoch', layout.epoch, 0, LAST_DATE_MS),
    tickMs: toInteger('tickMs', tickMs, 1, 1000),
    timeBits: toInteger('timeBits', layout.timeBits, 1, 52),
    workerBits: toInteger('workerBits', layout.workerBits, 0, 30),
    sequenceBits: toInteger('sequenceBits', layout.sequenceBits, 1, 30),
    workerLast,
  };
  if (bitsOf(checked) > 64) throw outOfRange('layout', 'at most 64 bits', bitsOf(checked));
  if (endOf(checked) > LAST_DATE_MS) {
    throw outOfRange('timeBits', 'few enough for a Date to hold every time', checked.timeBits);
  }
  return checked;
}

export function toInteger(name: string, value: unknown, least: number, most: number): number {
  const expected = `a whole number from ${least} to ${most}`;
  if (typeof value !== 'number' || !Number.isInteger(value)) throw wrongType(name, expected, value);
  if (value < least || value > most) throw outOfRange(name, expected, value);
  return value;
}

export function bitsOf({ timeBits, workerBits, sequenceBits }: Layout): number {
  return timeBits + workerBits + sequenceBits;
}

/** The tick that a Unix millisecond falls in. */
export function tickAt({ epoch, tickMs }: Layout, ms: number): number {
  return Math.floor((ms - epoch) / tickMs);
}

/** The Unix millisecond at which a tick starts. */
export function startOf({ epoch, tickMs }: Layout, tick: number): number {
  return epoch + tick * tickMs;
}

/** The first Unix millisecond that the layout cannot hold. */
export function endOf(layout: Layout): number {
  return startOf(layout, 2 ** layout.timeBits);
}

export interface Fields {
  tick: number;
  worker: number;
  sequence: number;
}

export function join(layout: Layout, { tick, worker, sequence }: Fields): bigint {
  const { workerBits, sequenceBits, workerLast } = layout;
  const low = workerLast
    ? (BigInt(sequence) << BigInt(workerBits)) | BigInt(worker)
    : (BigInt(worker) << BigInt(sequenceBits)) | BigInt(sequence);
  return (BigInt(tick) << BigInt(workerBits + sequenceBits)) | low;
}

export function split({ workerBits, sequenceBits, workerLast }: Layout, id: bigint): Fields {
  const field = (shift: number, bits: number) => Number(BigInt.asUintN(bits, id >> BigInt(shift)));
  return {
    tick: field(workerBits + sequenceBits, 64),
    worker: field(workerLast ? 0 : sequenceBits, workerBits),
    sequence: field(workerLast ? workerBits : 0, sequenceBits),
  };
}

/** The same for any two layouts that give the same IDs while both last. */
export function keyOf(layout: Layout, worker: number): string {
  const { epoch, tickMs, workerBits, sequenceBits, workerLast } = layout;
  const low = workerLast ? `s${sequenceBits}w${workerBits}` : `w${workerBits}s${sequenceBits}`;
  return `${epoch}t${tickMs}${low}-${worker}`;
}

/** How far an ID may be ahead of the clock, to keep order. */
export const MAX_LEAD_MS = 10_000;

/** The milliseconds until the clock is near enough to `tick` for an ID to have it. */
export function waitBefore(layout: Layout, tick: number, nowMs: number): number {
  return startOf(layout, tick - Math.floor(MAX_LEAD_MS / layout.tickMs)) - nowMs;
}

/** Throws unless an ID may have `tick` while the clock reads `nowMs`. */
export function checkTime(layout: Layout, tick: number, nowMs: number): void {
  if (nowMs < layout.epoch) throw outsideLayout('does not begin until', layout.epoch);
  if (tick >= 2 ** layout.timeBits) throw outsideLayout('has run out, at', endOf(layout));
  const waitMs = waitBefore(layout, tick, nowMs);
  if (waitMs <= 0) return;
  const reached = new Date(startOf(layout, tick)).toISOString();
  const message =
    `The clock is behind this worker, whose IDs may have reached ${reached}. ` +
    `There can be no more for ${Math.ceil(waitMs / 100) / 10} s: wait, correct the clock, or take another worker`;
  throw Object.assign(coded('IDMINT_CLOCK_BEHIND', new Error(message)), { waitMs });
}

function outsideLayout(what: string, ms: number): Error {
  const message = `The layout ${what} ${new Date(ms).toISOString()}`;
  return coded('IDMINT_OUT_OF_RANGE', new RangeError(message));
}
