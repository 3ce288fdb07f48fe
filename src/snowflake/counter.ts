// A counter for one thread, on `Date.now()`. native/snowflake/snowflakes.c is the same for many.
//
// Invariant: the pair of tick and sequence only rises, so no pair is handed out twice.
import type { Source } from './generator.js';
import { checkTime, join, type Layout, tickAt } from './layout.js';

/** Even a coarse clock moves within this many readings. A clock that does not is standing still. */
const SPIN_LIMIT = 1_000_000;

/** The first pair that no ID has had. */
export interface Position {
  tick: number;
  sequence: number;
  /** The position comes from a startup snapshot, and has given no ID since. */
  isRestored?: boolean;
}

export class Counter implements Source {
  readonly #layout: Layout;
  readonly #next: Position;
  readonly #workerAt: (tick: number) => number;
  readonly #perTick: number;
  /** What one step of the sequence adds to an ID. */
  readonly #step: bigint;
  /** The ID with sequence 0 of the latest tick and worker. Joining each ID anew takes 40% longer. */
  #base = { tick: Number.NaN, worker: 0, id: 0n };

  /** `workerAt` returns the worker that this thread may use in a tick, or throws. */
  constructor(layout: Layout, next: Position, workerAt: (tick: number) => number) {
    this.#layout = layout;
    this.#next = next;
    this.#workerAt = workerAt;
    this.#perTick = 2 ** layout.sequenceBits;
    this.#step = join(layout, { tick: 0, worker: 0, sequence: 1 });
  }

  nextText(): string {
    return this.nextBigInt().toString();
  }

  nextBigInt(): bigint {
    const [layout, next] = [this.#layout, this.#next];
    let nowMs = Date.now();
    if (next.isRestored) skipTick(next, tickAt(layout, nowMs));
    // A tick that is ahead of the clock starts only when the clock ticks, so a lead never grows.
    if (next.sequence === 0 && next.tick > tickAt(layout, nowMs)) nowMs = awaitTick(layout, nowMs);

    const tick = Math.max(next.tick, tickAt(layout, nowMs));
    checkTime(layout, tick, nowMs);
    const worker = this.#workerAt(tick);
    const sequence = tick === next.tick ? next.sequence : firstSequence(layout);
    next.sequence = (sequence + 1) % this.#perTick;
    next.tick = next.sequence === 0 ? tick + 1 : tick;
    if (tick !== this.#base.tick || worker !== this.#base.worker) {
      this.#base = { tick, worker, id: join(layout, { tick, worker, sequence: 0 }) };
    }
    return this.#base.id + BigInt(sequence) * this.#step;
  }
}

/** An earlier process from the same snapshot may have used any sequence of the present tick. */
function skipTick(next: Position, present: number): void {
  next.isRestored = false;
  if (next.tick <= present) Object.assign(next, { tick: present + 1, sequence: 0 });
}

/** The sequence of a tick's first ID. It is random, which spreads the IDs' low bits. */
export function firstSequence({ sequenceBits }: Layout): number {
  const perTick = 2 ** sequenceBits;
  return Math.floor(Math.random() * Math.max(perTick / 16, Math.min(perTick, 16)));
}

/** Returns the clock's first reading in another tick, or its last if it stands still. */
export function awaitTick(layout: Layout, fromMs: number): number {
  let ms = fromMs;
  for (let equal = 0; equal < SPIN_LIMIT && tickAt(layout, ms) === tickAt(layout, fromMs); ) {
    const reading = Date.now();
    equal = reading === ms ? equal + 1 : 0;
    ms = reading;
  }
  return ms;
}
