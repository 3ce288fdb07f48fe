/** The two ways to call `v1`, `v4`, `v6` and `v7`. */
export type Generate<Options> = {
  /**
   * Returns a new UUID. With an option that gives the time or the random bits, its uniqueness and
   * order are up to you.
   * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad option, and
   * `IDMINT_NO_RANDOMNESS` if `crypto` is missing or broken.
   * @example
   * const id = v7();
   * const ids = rows.map(() => v7()); // Not `map(v7)`, which would take each row for options.
   */
  (options?: Options, buffer?: undefined, offset?: number): string;
  /**
   * Returns `buffer`, after writing a new UUID into it at `offset`.
   * @throws `IDMINT_OUT_OF_RANGE` if 16 bytes do not fit there, and as without a buffer.
   */
  <Bytes extends Uint8Array = Uint8Array>(
    options: Options | undefined,
    buffer: Bytes,
    offset?: number,
  ): Bytes;
};

/**
 * Lets `msecs` be a `Date`. The exported option types keep it a number, since programs written for
 * the `uuid` package may read it as one.
 */
export type WithDate<Options> = {
  [Name in keyof Options]: Name extends 'msecs' ? Options[Name] | Date : Options[Name];
};
