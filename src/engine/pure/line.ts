// The allocator of native/allocator/allocator.c, for one thread.
//
// Invariant: each epoch's position only rises, and each epoch has an identity of its own in the
// UUID. So no pair of epoch and position is handed out twice, whatever the clock does.
import type { Clock } from './clock.js';

export const EPOCHS = 64;

/** This many equal readings take several milliseconds, so the clock must be standing still. */
const SPIN_LIMIT = 200_000;

interface Position {
  ms: number;
  /** The position within that millisecond. */
  slot: number;
}

/** A time line. After `claim`, `epoch`, `ms` and `slot` say what was claimed. */
export class Line {
  epoch = 0;
  ms = -Infinity;
  slot = 0;
  /** The clock's latest reading. */
  reading = -Infinity;
  readonly #ticksPerMs: number;
  readonly #lanes: number;
  readonly #holdMs: number;
  /** Where each epoch stood when it was left. */
  readonly #left: (Position | undefined)[] = [];
  #highestReading = -Infinity;

  /** `holdMs` is the largest step back through which the line counts on in the same epoch. */
  constructor(ticksPerMs: number, lanes: number, holdMs: number) {
    this.#ticksPerMs = ticksPerMs;
    this.#lanes = lanes;
    this.#holdMs = holdMs;
  }

  /**
   * Claims `size` positions, starting at a multiple of `size`; `slot` is the last of them. They are
   * no earlier than the tick that `clock` shows. A caller's own clock, `given`, takes its place, and
   * is never waited for.
   */
  claim(size: number, clock: Clock, given: (() => number) | undefined): void {
    const now = given ? given() : clock.read();
    if (now !== this.reading) this.#follow(now);
    const earliest = (((clock.fraction * this.#ticksPerMs) | 0) * this.#lanes) | (size - 1);
    if (now > this.ms) {
      this.ms = now;
      this.slot = earliest;
      return;
    }
    const slot = (this.slot + size) | (size - 1);
    if (slot < this.#ticksPerMs * this.#lanes) {
      this.slot = now === this.ms ? Math.max(slot, earliest) : slot;
      return;
    }
    const reading = now === this.ms && !given ? awaitClock(now) : now;
    this.ms = Math.max(reading, this.ms + 1);
    this.slot = size - 1;
  }

  /** Whether a claim would count on ahead of `now`: through a step back, or with no epoch left. */
  isAheadOf(now: number): boolean {
    if (now !== this.reading) this.#follow(now);
    return this.ms > now;
  }

  /** Whether the line is keeping its order through a step back of the clock. */
  isHolding(): boolean {
    return this.reading < this.#highestReading;
  }

  /** Keeps the position from being handed out while the clock reads `now`. False if it is too late. */
  reserve(ms: number, slot: number, now: number): boolean {
    if (now !== this.reading) this.#follow(now);
    if (ms < this.ms || (ms === this.ms && slot <= this.slot)) return this.isHolding();
    this.ms = ms;
    this.slot = slot;
    return true;
  }

  #follow(now: number): void {
    this.reading = now;
    if (this.ms > now + this.#holdMs) this.#changeEpoch(now);
    this.#highestReading = Math.max(this.#highestReading, now);
  }

  /** Moves to the next epoch that can follow the clock. If none can, counts on in this one. */
  #changeEpoch(now: number): void {
    this.#left[this.epoch] = { ms: this.ms, slot: this.slot };
    for (let i = 1; i < EPOCHS; i++) {
      const epoch = (this.epoch + i) % EPOCHS;
      const position = this.#left[epoch];
      if (position && position.ms > now) continue;
      this.epoch = epoch;
      this.#highestReading = now;
      this.ms = position?.ms ?? -Infinity;
      this.slot = position?.slot ?? 0;
      return;
    }
  }
}

/** Returns the clock's first reading other than `now`, or `now` if the clock stands still. */
function awaitClock(now: number): number {
  for (let i = 0; i < SPIN_LIMIT; i++) {
    const reading = Date.now();
    if (reading !== now) return reading;
  }
  return now;
}
