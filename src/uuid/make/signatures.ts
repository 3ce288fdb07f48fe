/** The two ways to call `v1`, `v4`, `v6` and `v7`. */
export type Generate<Options> = {
  /** Makes a UUID. */
  (options?: Options, buffer?: undefined, offset?: number): string;
  /** Writes a new UUID into `buffer` at `offset`, and returns `buffer`. */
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
