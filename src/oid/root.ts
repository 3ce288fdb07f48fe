import { type Coded, coded, quote } from '../errors.js';

/** `root` leaves no room for what must follow it. `reason` says how much that is. */
export function rootTooLong(root: string, reason: string): Coded<RangeError> {
  const message = `The root ${quote(root)} is too long at ${root.length} characters: ${reason}`;
  return coded('IDMINT_ROOT_TOO_LONG', new RangeError(message));
}
