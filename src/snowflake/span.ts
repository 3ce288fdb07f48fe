// The rules of a span, for shared and leased workers alike.
//
// A span is a stretch of time in which one holder may make the IDs of a worker. It ends at the
// worker's mark, which is on a disk before the span is used. A renewal moves the mark forward.

export interface SpanRules {
  /** A renewal puts the mark this far ahead of the clock. */
  lengthMs: number;
  /** A renewal is due when no more than this is left. */
  dueWithMs: number;
  /** How often a timer renews, so that callers need not wait. */
  timerMs: number;
  /** A timer that finds the clock further ahead than this does not renew: see `RenewalTimer`. */
  maxJumpMs: number;
}

/**
 * After a reboot the IDs go on from the mark, which must then be within `MAX_LEAD_MS` of the clock.
 * The length and the largest jump add up to that.
 */
export const SHARED_SPAN: SpanRules = {
  lengthMs: 9000,
  dueWithMs: 5000,
  timerMs: 2000,
  maxJumpMs: 1000,
};

/** `generate()` cannot wait for a database, so this timer still renews after a jump of minutes. */
export const LEASED_SPAN: SpanRules = {
  lengthMs: 60_000,
  dueWithMs: 45_000,
  timerMs: 15_000,
  maxJumpMs: 600_000,
};

/** The wall clock and the timers. A simulation has its own. */
export interface Clock {
  now(): number;
  /** Returns a function that cancels the timer. */
  setTimer(callback: () => void, ms: number, options: { keepsProcessAlive: boolean }): () => void;
}

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  setTimer(callback, ms, { keepsProcessAlive }) {
    const timer = setTimeout(callback, ms);
    if (!keepsProcessAlive) timer.unref?.(); // Outside Node, a timer is a number.
    return () => clearTimeout(timer);
  },
};

/**
 * The one timer of a holder. It tells the holder when the clock has jumped ahead, and the holder
 * then skips that renewal: the clock may be set back again, and a renewal never lowers a mark.
 */
export class RenewalTimer {
  readonly #rules: SpanRules;
  readonly #clock: Clock;
  readonly #onTimer: (hasJumped: boolean) => void;
  #cancel: (() => void) | undefined;

  constructor(rules: SpanRules, clock: Clock, onTimer: (hasJumped: boolean) => void) {
    this.#rules = rules;
    this.#clock = clock;
    this.#onTimer = onTimer;
  }

  restart(ms = this.#rules.timerMs): void {
    this.stop();
    const latestMs = this.#clock.now() + ms + this.#rules.maxJumpMs;
    const callback = () => this.#onTimer(this.#clock.now() > latestMs);
    this.#cancel = this.#clock.setTimer(callback, ms, { keepsProcessAlive: false });
  }

  stop(): void {
    this.#cancel?.();
  }
}
