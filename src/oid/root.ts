// UIDs under an organisation's own root.
import { type Coded, coded, quote } from '../errors.js';
import { check, FIELD_LENGTH, OID } from './syntax.js';

/** About 83 bits: a billion UIDs under one root then collide less than once in ten million. */
const MIN_DIGITS = 25;
/** About 129 bits, more than a UUID has. */
const MAX_DIGITS = 39;

/**
 * `root` and one more arc, as long as there is room for, taken from the number `bits`. With 192
 * uniform bits or more, the arc has no bias to speak of. What `remap` gives depends on this rule.
 */
export function underRoot(root: string, bits: bigint): string {
  const digits = Math.min(FIELD_LENGTH - check(OID, 'root', root).length - 1, MAX_DIGITS);
  if (digits < MIN_DIGITS) {
    const left = digits > 0 ? Math.floor(Math.log2(9 * 10 ** (digits - 1))) : 0;
    throw rootTooLong(
      root,
      `it leaves ${left} random bits in a UID of ${FIELD_LENGTH} characters, too few to rule out ` +
        `a duplicate. Use a root of at most ${FIELD_LENGTH - MIN_DIGITS - 1} characters, or none`,
    );
  }
  const smallest = BigInt('1'.padEnd(digits, '0')); // Babel would turn `**` into `Math.pow`.
  return `${root}.${smallest + (bits % (9n * smallest))}`;
}

/** `root` leaves no room for what must follow it. `reason` says how much that is. */
export function rootTooLong(root: string, reason: string): Coded<RangeError> {
  const message = `The root ${quote(root)} is too long at ${root.length} characters: ${reason}`;
  return coded('IDMINT_ROOT_TOO_LONG', new RangeError(message));
}
