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

/** A rule that an input breaks, and the index at which it does. */
export type Fault = Pick<Malformed, 'position' | 'rule'>;

/** Rules in words, each with a pattern that matches where the rule is broken. */
export type Rules = readonly (readonly [breach: RegExp, rule: string])[];

/** The leftmost fault in `text`. Of two at one position, the earlier rule is named. */
export function firstFault(text: string, rules: Rules): Fault | undefined {
  let first: Fault | undefined;
  for (const [breach, rule] of rules) {
    const position = text.search(breach);
    if (position >= 0 && (!first || position < first.position)) first = { position, rule };
  }
  return first;
}
