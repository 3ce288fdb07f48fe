// Counts the IDs of every tick that a mock's clock has shown.
//
// Invariant: the count of a tick only rises, so no position is handed out twice, in whatever order
// the ticks come. An engine cannot afford that memory, and so does not follow a clock backwards.
import type { Position } from '../snowflake/counter.js';

export class TickCounter {
  readonly #perTick: number;
  readonly #counts = new Map<number, number>();
  /** The ticks from `from` up to before `to` are full, which spares a burst from passing each again. */
  #full = { from: 0, to: 0 };

  constructor(perTick: number) {
    this.#perTick = perTick;
  }

  /** Takes the first free position in the tick `wanted` or, if that is full, in a later tick. */
  claim(wanted: number): Position {
    const { from, to } = this.#full;
    let tick = wanted >= from ? Math.max(wanted, to) : wanted;
    while (this.#counts.get(tick) === this.#perTick) tick++;
    this.#full = { from: wanted, to: tick };

    const sequence = this.#counts.get(tick) ?? 0;
    this.#counts.set(tick, sequence + 1);
    return { tick, sequence };
  }
}
