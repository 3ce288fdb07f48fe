import { type Coded, coded, quote } from './errors.js';

/** The error of a parser: it says which rule the input breaks, and where. */
export type Malformed = Coded<TypeError> & {
  /** The index in the input, from 0, at which the rule is broken. */
  position: number;
  /** The rule, in words. */
  rule: string;
};

/** `input` is not a `what`, because it breaks `rule` at the index `position`. */
export function malformed(
  code: `IDMINT_${string}`,
  what: string,
  input: string,
  position: number,
  rule: string,
): Malformed {
  const message = `Invalid ${what} ${quote(input)} at position ${position}: ${rule}`;
  return Object.assign(coded(code, new TypeError(message)), { position, rule });
}
