// The `ulid` package's two ways to make a ULID.
import { CROCKFORD } from '../../engine/base32.js';
import { activeMock } from '../../engine/mock.js';
import { outOfRange, wrongType } from '../../errors.js';
import { randomBytes } from '../../uuid/make/random-bytes.js';
import { generate } from '../generate.js';
import { incrementBase32, type ULID } from './text.js';
import { decodeTime, encodeTime, TIME_LEN } from './time.js';

/** A source of random numbers from 0 up to 1, like `Math.random`. */
export type PRNG = () => number;
/** What `monotonicFactory` returns. */
export type ULIDFactory = (time?: number) => ULID;

/** The digits after the time. */
const TAIL_LENGTH = 16;
/** Where the 50 random bits of `generate()` start. */
const RANDOM_AT = 16;

/**
 * Returns a new ULID. With no arguments it is `generate()`: unique and ordered wherever `v7()` is.
 * Otherwise it is `time` and 80 bits from `prng`, by default the present and the source of `v4()`.
 * As in the `ulid` package, a `time` of 0 or NaN counts as none.
 * @throws A `ULIDError` for a time that `encodeTime` refuses, and an error if `prng` is broken.
 * @example
 * ulid(); // such as '01FWHE4YDGFK1SHH6W1G60EECF'
 * ulid(Date.UTC(2024, 1), () => 0.5); // => '01HNGZE600GGGGGGGGGGGGGGGG'
 */
export function ulid(time?: number, prng?: PRNG): ULID {
  if (!prng && !isGiven(time)) return generate();
  return concat(encodeTime(orNow(time)), drawTail(prng));
}

/**
 * Returns a function like `ulid` whose results always rise. With no `prng` and no time, it draws on
 * `generate()`. Otherwise, a time that is not after the last result's gives that result plus one.
 * @throws Nothing itself. The function throws as `ulid` does, and a `ULIDError` when the last 80
 * bits can rise no further.
 * @example
 * const next = monotonicFactory(() => 0.5);
 * next(Date.UTC(2024, 1)); // => '01HNGZE600GGGGGGGGGGGGGGGG'
 * next(Date.UTC(2024, 0)); // => '01HNGZE600GGGGGGGGGGGGGGGH'
 */
export function monotonicFactory(prng?: PRNG): ULIDFactory {
  const newMemory = () => ({ last: '' });
  const real = newMemory();
  return (time) => {
    const memory = activeMock()?.once(newMemory) ?? real;
    const { last } = memory;
    memory.last = prng || isGiven(time) ? nextAt(orNow(time), last, prng) : generateAbove(last);
    return memory.last;
  };
}

function nextAt(time: number, last: ULID, prng: PRNG | undefined): ULID {
  if (!last || time > decodeTime(last)) return concat(encodeTime(time), drawTail(prng));
  return concat(last.slice(0, TIME_LEN), incrementBase32(last.slice(TIME_LEN)));
}

/**
 * `last` is ahead of the allocator after a given time, or a long step back of the clock. The result
 * then counts on from it but keeps its fresh random bits, so that copies of a machine still differ.
 */
function generateAbove(last: ULID): ULID {
  const id = generate();
  return id > last ? id : concat(incrementBase32(last.slice(0, RANDOM_AT)), id.slice(RANDOM_AT));
}

function isGiven(time: number | undefined): time is number {
  return !!time && !Number.isNaN(+time);
}

function orNow(time: number | undefined): number {
  return isGiven(time) ? time : (activeMock() ?? Date).now();
}

/** A seeded `prng` must give what it gives in `ulid`, where the first draw is the last digit. */
function drawTail(prng: PRNG | undefined): string {
  const values = prng
    ? Array.from({ length: TAIL_LENGTH }, () => draw(prng))
    : [...randomBytes(TAIL_LENGTH)];
  return values
    .reverse()
    .map((value) => CROCKFORD[value % 32])
    .join('');
}

function draw(prng: PRNG): number {
  if (typeof prng !== 'function') throw wrongType('prng', 'a function', prng);
  const fraction = prng();
  const value = Math.floor(fraction * 32);
  if (Number.isFinite(value) && value >= 0) return value;
  throw outOfRange('prng()', 'a number from 0 up to 1', fraction);
}

/** Makes a flat string, where `+` would make a rope. */
function concat(head: string, tail: string): string {
  return [head, tail].join('');
}
