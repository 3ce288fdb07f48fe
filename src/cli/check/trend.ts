export type Order = 'ascending' | 'descending' | 'unsorted';

/** Follows whether a series only rises or only falls. Equal neighbours fit both. */
export class Trend {
  /** The place at which the series first turned round, or 0. */
  brokenAt = 0;
  #direction = 0;
  #firstMoveAt = 0;

  /** Takes the sign of the step to the item at `place`. */
  step(sign: number, place: number): void {
    if (this.#direction === 0) {
      this.#direction = sign;
      this.#firstMoveAt = place;
    } else if (sign === -this.#direction && this.brokenAt === 0) {
      this.brokenAt = place;
    }
  }

  /** The place of the first step that does not go the way of `sign`, or 0. */
  firstAgainst(sign: number): number {
    return this.#direction === -sign ? this.#firstMoveAt : this.brokenAt;
  }

  get order(): Order {
    if (this.brokenAt !== 0) return 'unsorted';
    return this.#direction < 0 ? 'descending' : 'ascending';
  }
}
