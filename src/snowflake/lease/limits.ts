// Limits how long a holder waits for its store, and how many of the user's connections it holds.
import { type Clock, LEASED_SPAN } from '../span.js';
import { type Store, StoreFailure } from './store.js';

const TIMEOUT_MS = 10_000;

/** An operation uses one connection at a time. With two, one lost query holds up no renewal. */
const MAX_UNANSWERED = 2;

/**
 * Resolves to whether `promise` settles within `ms`. The wait is made of one-second timers, so a
 * blocked event loop uses up at most a second of it: the answer may have arrived meanwhile. The wait
 * starts again whenever `progress` changes.
 */
export function settlesWithin(
  ms: number,
  promise: Promise<unknown>,
  clock: Clock,
  progress?: () => number,
): Promise<boolean> {
  return new Promise((resolve) => {
    let cancel: () => void;
    function wait(leftMs: number): void {
      const [stepMs, before] = [Math.min(leftMs, 1000), progress?.()];
      function onTimer(): void {
        if (progress?.() !== before) wait(ms);
        else if (leftMs > stepMs) wait(leftMs - stepMs);
        else resolve(false);
      }
      cancel = clock.setTimer(onTimer, stepMs, { keepsProcessAlive: true });
    }
    function onSettled(): void {
      cancel();
      resolve(true);
    }
    wait(ms);
    promise.then(onSettled, onSettled);
  });
}

export class Limits {
  readonly #store: Store;
  readonly #clock: Clock;
  readonly #unanswered = new Set<Promise<void>>();

  constructor(store: Store, clock: Clock) {
    this.#store = store;
    this.#clock = clock;
  }

  /** Runs one operation of the store. It may still take effect after this has thrown. */
  async run<Result>(operation: () => Promise<Result>): Promise<Result> {
    if (this.#unanswered.size >= MAX_UNANSWERED) {
      await this.#inTime(Promise.race(this.#unanswered), ' to two earlier queries');
    }
    const answer = operation();
    this.#count(answer);
    return this.#inTime(answer, '');
  }

  async #inTime<Result>(answer: Promise<Result>, toWhat: string): Promise<Result> {
    const progress = () => this.#store.answers;
    if (await settlesWithin(TIMEOUT_MS, answer, this.#clock, progress)) return answer;
    throw new StoreFailure(`no answer came within ${TIMEOUT_MS / 1000} s${toWhat}`);
  }

  /** An operation counts as unanswered for at most a span, or two lost queries would stop all renewals. */
  #count(answer: Promise<unknown>): void {
    const counted = new Promise<void>((resolve) => {
      const forget = () => {
        cancel();
        this.#unanswered.delete(counted);
        resolve();
      };
      const cancel = this.#clock.setTimer(forget, LEASED_SPAN.lengthMs, {
        keepsProcessAlive: false,
      });
      answer.then(forget, forget);
    });
    this.#unanswered.add(counted);
  }
}
