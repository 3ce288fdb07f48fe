// What a caller gets, wherever the IDs come from.
/// <reference lib="es2020" preserve="true" />
import { wrongType } from '../errors.js';

/** Makes the Snowflakes of one worker. The functions work detached, and ignore extra arguments. */
export interface SnowflakeGenerator {
  /**
   * Returns a new ID as a decimal string, since JSON rounds such numbers.
   *
   * @throws `IDMINT_CLOCK_BEHIND`, with `waitMs`, if the ID would be over 10 s ahead of the clock;
   * `IDMINT_OUT_OF_RANGE` when the layout has run out; `IDMINT_CLOSED`; and, where the right to the
   * worker cannot be renewed, `IDMINT_NOT_SHARED`, `IDMINT_DAMAGED_LEDGER` or `IDMINT_NO_LEASE`.
   */
  generate(): string;
  /** Returns a new ID as a `bigint`. Throws as `generate` does. */
  generateBigInt(): bigint;
  /** Fills `out` with rising IDs, and returns it. Throws as `generate` does, and then writes none. */
  fill<Out extends BigUint64Array>(out: Out): Out;
  /** The worker in this generator's IDs. */
  readonly worker: number;
  /** Lets go of the worker. Later calls throw `IDMINT_CLOSED`. */
  close(): void;
}

/** Where a generator's IDs come from. */
export interface Source {
  nextText(): string;
  nextBigInt(): bigint;
}

/** The functions that make IDs. `source` throws once the generator is closed. */
export function bindSource(source: () => Source): Omit<SnowflakeGenerator, 'worker' | 'close'> {
  return {
    generate: () => source().nextText(),
    generateBigInt: () => source().nextBigInt(),
    fill(out) {
      if (!ArrayBuffer.isView(out) || out[Symbol.toStringTag] !== 'BigUint64Array') {
        throw wrongType('out', 'a BigUint64Array', out);
      }
      const from = source();
      out.set(out.map(() => from.nextBigInt()));
      return out;
    },
  };
}
