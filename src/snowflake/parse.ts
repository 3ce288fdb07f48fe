// Reads Snowflakes, and gives the ends of a tick for range queries.
import { checkOptions, isDate, outOfRange, wrongType } from '../errors.js';
import { type Fault, firstFault, malformed, type Rules } from '../syntax-error.js';
import {
  bitsOf,
  endOf,
  join,
  type Layout,
  type LayoutOptions,
  split,
  startOf,
  tickAt,
  toLayout,
} from './layout.js';

/** What a Snowflake holds. */
export interface Parts {
  /** The start of its tick. */
  time: Date;
  worker: number;
  sequence: number;
}

const DECIMAL = /^(0|[1-9]\d{0,19})$/;

/** Every way to miss `DECIMAL`. */
const RULES: Rules = [
  [/\D|^$/, 'a Snowflake is written in decimal digits'],
  [/^0./s, 'a Snowflake has no leading zero'],
  [/(?<=^.{20})./s, 'a Snowflake has at most 20 digits'],
];

function layoutOf(options: LayoutOptions = {}): Layout {
  checkOptions(options, ['layout']);
  return toLayout(options.layout);
}

/** A larger number has been rounded, and would pass for another ID. */
function isExact(id: unknown): id is string | bigint | number {
  return typeof id === 'string' || typeof id === 'bigint' || Number.isSafeInteger(id);
}

function faultIn(text: string, layout: Layout): Fault | undefined {
  if (!DECIMAL.test(text)) return firstFault(text.slice(0, 21), RULES);
  const bits = bitsOf(layout);
  if (BigInt(text) >> BigInt(bits)) return { position: 0, rule: `this layout has ${bits} bits` };
}

/**
 * Returns whether `id` is a decimal string, a `bigint` or a safe integer that fits the layout.
 * @throws Only for bad options.
 */
export function isValid(id: unknown, options?: LayoutOptions): boolean {
  const layout = layoutOf(options);
  return isExact(id) && !faultIn(String(id), layout);
}

/**
 * Returns the time, the worker and the sequence of a Snowflake. An ID does not show its layout, and
 * the wrong one gives a wrong time.
 *
 * @throws `IDMINT_INVALID_SNOWFLAKE`, with the rule that `id` breaks, and `IDMINT_INVALID_ARGUMENT`
 * for a number beyond 2^53, which has been rounded.
 * @example
 * parse('175928847299117063', { layout: 'discord' }).worker; // => 32
 */
export function parse(id: string | bigint | number, options?: LayoutOptions): Parts {
  const layout = layoutOf(options);
  if (!isExact(id)) throw wrongType('id', 'a string, a bigint or a safe integer', id);
  return parseIn(layout, String(id));
}

/** As `parse`, for a layout that has been checked. */
export function parseIn(layout: Layout, text: string): Parts {
  const fault = faultIn(text, layout);
  if (fault) {
    throw malformed('IDMINT_INVALID_SNOWFLAKE', 'Snowflake', text, fault.position, fault.rule);
  }
  const { tick, worker, sequence } = split(layout, BigInt(text));
  return { time: new Date(startOf(layout, tick)), worker, sequence };
}

function tickOfTime(layout: Layout, time: unknown): number {
  const ms = isDate(time) ? time.getTime() : time;
  if (typeof ms !== 'number') throw wrongType('time', 'Unix milliseconds or a Date', time);
  if (ms >= layout.epoch && ms < endOf(layout)) return tickAt(layout, ms);
  const [from, to] = [layout.epoch, endOf(layout) - 1].map((end) => new Date(end).toISOString());
  throw outOfRange('time', `a time from ${from} to ${to}`, ms);
}

/**
 * Returns the lowest Snowflake in the tick of `time`, a `Date` or Unix milliseconds.
 *
 * @throws `IDMINT_OUT_OF_RANGE` for a time that the layout cannot hold.
 * @example
 * min(new Date('2022-06-28T16:07:40.105Z')); // => '1541815603604488192'
 */
export function min(time: Date | number, options?: LayoutOptions): string {
  const layout = layoutOf(options);
  return String(join(layout, { tick: tickOfTime(layout, time), worker: 0, sequence: 0 }));
}

/**
 * Returns the highest Snowflake in the tick of `time`, a `Date` or Unix milliseconds.
 *
 * @throws `IDMINT_OUT_OF_RANGE` for a time that the layout cannot hold.
 */
export function max(time: Date | number, options?: LayoutOptions): string {
  const layout = layoutOf(options);
  return String(join(layout, { tick: tickOfTime(layout, time) + 1, worker: 0, sequence: 0 }) - 1n);
}
