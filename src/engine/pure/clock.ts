// `Date.now()`, and how far into its millisecond a call falls.
//
// `Date.now()` alone gives the millisecond. The fraction comes from the host's fine clock, which has
// no date, so the two are aligned by watching `Date.now()` tick. All processes of a machine see the
// same ticks, and so agree on the fraction. Each later reading checks the alignment. While there is
// none, as under fake timers, the fraction is 0. Uniqueness and a thread's order never depend on it.
//
// All times and durations here are in milliseconds.
import { fineClock } from '../host.js';

/** Clocks that differ by less have drifted. By more, `Date.now()` has stepped. */
const TOLERANCE = 0.02;

/**
 * For this long, a reading of the platform's own `Date.now()` is used again. So a burst reads one
 * clock for each call, and not two, which saves a quarter of a v7. The addon has such a cache too.
 */
const CACHE_MS = 0.002;

/** No reading is used again from this fraction on, since `Date.now()` may be about to tick. */
const LAST_CACHED_FRACTION = 0.95;

/** Aligning takes up to a millisecond, so the clocks must first keep pace for this long. */
const PROBATION = 10;

/** The thread may be paused just as `Date.now()` ticks, so it watches up to this many ticks. */
const MAX_TICKS = 20;

/** Ends the watch when both clocks stand still. So many readings take several milliseconds. */
const MAX_READINGS = 200_000;

const ALMOST_ONE = 1 - 2 ** -20;

export class Clock {
  /** The part of the millisecond that had passed at the last `read`, from 0 to below 1. */
  fraction = 0;
  /** Whether `fraction` is known. */
  isAligned = false;
  /** The `Date.now` in use. Fake timers put in another. */
  #dateNow: unknown;
  #readFine: (() => number) | undefined;
  /** Both clocks at one moment: a tick while they are aligned, and otherwise when they last diverged. */
  #originMs = Number.NaN;
  #originFine = Number.NaN;
  #probation = PROBATION;
  #steppedAt = -Infinity;
  /** A reading of `Date.now()`, and the fine times between which it is used again. */
  readonly #cache = { ms: Number.NaN, from: Number.NaN, until: Number.NaN };

  /** Returns `Date.now()`, and sets `fraction`. */
  read(): number {
    if (Date.now !== this.#dateNow) this.#adoptDateNow();
    const readFine = this.#readFine;
    if (!readFine) return Date.now();

    const fine = readFine();
    const cache = this.#cache;
    if (fine > cache.from && fine < cache.until) {
      this.fraction = this.#fractionAt(cache.ms, fine);
      return cache.ms;
    }
    return this.#readDate(readFine, fine);
  }

  #readDate(readFine: () => number, fine: number): number {
    const ms = Date.now();
    const fraction = this.#fractionAt(ms, fine);
    if (!this.isAligned) return this.#awaitPace(readFine, ms, fine);
    if (!(fraction >= 0 && fraction < 1)) return this.#correct(readFine, ms, fine);

    this.fraction = fraction;
    if (fraction < LAST_CACHED_FRACTION) {
      this.#cache.ms = ms;
      this.#cache.from = fine;
      this.#cache.until = fine + CACHE_MS;
    }
    return ms;
  }

  #fractionAt(ms: number, fine: number): number {
    return fine - this.#originFine - (ms - this.#originMs);
  }

  /** Only the platform's own is aligned. A mock may give another time at each reading. */
  #adoptDateNow(): void {
    this.#dateNow = Date.now;
    const source = Function.prototype.toString.call(Date.now);
    this.#readFine = /^function now\(\) \{\s+\[native code]/.test(source) ? fineClock() : undefined;
    this.#startProbation(Number.NaN, Number.NaN);
    if (this.#readFine) this.#align(this.#readFine);
  }

  /** The fine clock has put a call outside the millisecond that `Date.now()` gave. */
  #correct(readFine: () => number, ms: number, fine: number): number {
    const isEarly = this.#fractionAt(ms, fine) < 0;
    this.fraction = isEarly ? 0 : ALMOST_ONE;
    // An early reading may only mean that `Date.now()` ticked after it, which a second one shows.
    const error = isEarly
      ? Math.min(this.#fractionAt(ms, readFine()), 0)
      : this.#fractionAt(ms, fine) - ALMOST_ONE;

    if (Math.abs(error) <= TOLERANCE) {
      this.#originFine += error;
      return ms;
    }
    // A clock that steps time and again runs at another pace, and cannot be aligned.
    const stepsOften = fine - this.#steppedAt < PROBATION;
    this.#steppedAt = fine;
    if (!stepsOften) return this.#align(readFine);
    this.#startProbation(ms, fine);
    return ms;
  }

  /** Aligns the clocks once they have kept pace for long enough. */
  #awaitPace(readFine: () => number, ms: number, fine: number): number {
    const keepsPace = Math.abs(this.#fractionAt(ms, fine)) < 1;
    if (!keepsPace) this.#startProbation(ms, fine);
    return ms - this.#originMs >= this.#probation ? this.#align(readFine) : ms;
  }

  #startProbation(ms: number, fine: number): void {
    this.isAligned = false;
    this.fraction = 0;
    this.#cache.until = Number.NaN;
    this.#originMs = ms;
    this.#originFine = fine;
  }

  /** Waits for `Date.now()` to tick, and returns it. Each failure doubles the time to the next try. */
  #align(readFine: () => number): number {
    const { ms, fine, isTick } = watchTick(readFine);
    this.#startProbation(ms, fine);
    this.isAligned = isTick;
    this.#probation = isTick ? PROBATION : this.#probation * 2;
    return ms;
  }
}

/**
 * Reads both clocks until it is known when `Date.now()` ticks. Returns its last reading, and the fine
 * time at which that millisecond began. Each reading bounds that time from both sides, so the bounds
 * close in even if the thread is paused at some ticks.
 */
function watchTick(readFine: () => number): { ms: number; fine: number; isTick: boolean } {
  let earliest = -Infinity;
  let latest = Infinity;
  let before = readFine();
  let ms = Date.now();

  for (let ticks = 0, readings = 0; ticks < MAX_TICKS && readings < MAX_READINGS; readings++) {
    const next = Date.now();
    const after = readFine();
    if (next !== ms) ticks++;
    earliest = Math.max(earliest + (next - ms), before - 1);
    latest = Math.min(latest + (next - ms), after);
    before = after;
    ms = next;

    if (earliest > latest + TOLERANCE) break; // `Date.now()` stands still, or has stepped.
    // A timer's interrupt may hide every tick alike, so less is asked with each one.
    if (ticks > 0 && latest - earliest <= TOLERANCE * Math.sqrt(ticks)) {
      return { ms, fine: (earliest + latest) / 2, isTick: true };
    }
  }
  return { ms, fine: before, isTick: false };
}
