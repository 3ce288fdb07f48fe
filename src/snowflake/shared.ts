// A worker that the machine's processes share. This file decides when its span is renewed, and
// native/snowflake/snowflakes.c keeps the IDs apart.
import { now, openCounter } from '#engine';
import { cannotShare } from '../engine/failures.js';
import type { SharedCounter } from '../engine/types.js';
import type { Source } from './generator.js';
import { checkTime, keyOf, type Layout, MAX_LEAD_MS } from './layout.js';
import { type Clock, RenewalTimer, SHARED_SPAN, SYSTEM_CLOCK } from './span.js';

/** The counter reads the engine's clock, which a mock of `Date` does not move. */
const ENGINE_CLOCK: Clock = { ...SYSTEM_CLOCK, now: () => Number(now() / 1_000_000n) };

/** A renewal nearly always gives an ID at once. This many in a row mean that none will. */
const MAX_RENEWALS = 100;

export class SharedSource implements Source {
  readonly #layout: Layout;
  readonly #counter: SharedCounter;
  readonly #timer = new RenewalTimer(SHARED_SPAN, ENGINE_CLOCK, (hasJumped) => {
    if (this.#isInUse && !hasJumped) this.#renewAhead();
  });
  /** Whether an ID was asked for since the timer last renewed. An idle generator has no timer. */
  #isInUse = false;

  constructor(layout: Layout, worker: number, stateDir: string | undefined) {
    this.#layout = layout;
    this.#counter = openCounter({
      ...layout,
      worker,
      maxLeadMs: MAX_LEAD_MS,
      spanMs: SHARED_SPAN.lengthMs,
      dueWithMs: SHARED_SPAN.dueWithMs,
      name: `idmint.snowflake-${keyOf(layout, worker)}`,
      stateDir,
    });
    // The mark stays where it is until an ID is wanted, in case the clock is wrong.
    const { tick, nowMs } = this.#counter.renew({ movesMark: false });
    checkTime(layout, tick, nowMs);
  }

  nextText(): string {
    this.#isInUse = true;
    return this.#counter.nextText() ?? this.#afterRenewal(this.#counter.nextText);
  }

  nextBigInt(): bigint {
    this.#isInUse = true;
    return this.#counter.nextBigInt() ?? this.#afterRenewal(this.#counter.nextBigInt);
  }

  close(): void {
    this.#timer.stop();
    this.#counter.close();
  }

  #afterRenewal<Id>(next: () => Id | undefined): Id {
    for (let renewals = 0; renewals < MAX_RENEWALS; renewals++) {
      this.#renew();
      const id = next();
      if (id !== undefined) return id;
    }
    throw cannotShare('the counter gives no ID, however often it is renewed');
  }

  #renew(): void {
    const { tick, nowMs } = this.#counter.renew({ movesMark: true });
    checkTime(this.#layout, tick, nowMs);
    this.#timer.restart();
  }

  /** Spares the callers a wait for the disk. */
  #renewAhead(): void {
    this.#isInUse = false;
    try {
      this.#renew();
    } catch {
      // The span still holds. The call that reaches its end tries again, and can throw.
    }
  }
}
