export type Order = 'ascending' | 'descending' | 'unsorted';

/** Follows whether a series only rises or only falls. Equal neighbours fit both. */
export class Trend {
  /** The place at which the series first turned round, or 0. */
  brokenAt = 0;
  #direction = 0;

  /** Takes the sign of the step to the item at `place`. */
  step(sign: number, place: number): void {
    if (this.#direction === 0) this.#direction = sign;
    else if (sign === -this.#direction && this.brokenAt === 0) this.brokenAt = place;
  }

  get order(): Order {
    if (this.brokenAt !== 0) return 'unsorted';
    return this.#direction < 0 ? 'descending' : 'ascending';
  }
}
