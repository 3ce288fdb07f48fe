import { toText } from '../engine/text.js';
import { wrongType } from '../errors.js';
import { type Fault, firstFault, malformed, type Rules } from '../syntax-error.js';
import { BASE32_LENGTH, readBase32 } from '../uuid/encode/base32.js';
import { field } from '../uuid/read/fields.js';

/** What a ULID holds. */
export interface Parts {
  /** The same 128 bits. Those of another library's ULID seldom pass `validate`. */
  uuid: string;
  /** The first 48 bits, which are Unix milliseconds. */
  time: Date;
}

const ULID = /^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$/;

/** Every way to miss `ULID`. They are slower, so they only explain a refusal. */
const RULES: Rules = [
  [/(?<=^.{26})./s, 'a ULID ends after 26 characters'],
  [/[^0-9A-Za-z]/, 'a ULID has only ASCII letters and digits'],
  [/[ILOUilou]/, 'a ULID has no I, L, O or U'],
  [/^[^0-7]/, 'a ULID starts with 0 to 7, or it would exceed 128 bits'],
  [/(?<=^.{0,25})$/s, 'a ULID has 26 characters'],
];

/**
 * Returns whether `id` is a ULID, in either case. It never throws.
 * @example
 * isValid('01FWHE4YDGFK1SHH6W1G60EECF'); // => true
 */
export function isValid(id: unknown): boolean {
  return typeof id === 'string' && ULID.test(id);
}

/**
 * Returns the UUID and the time of a ULID, in either case.
 * @throws `IDMINT_INVALID_ULID` for other text, with the `rule` that it breaks and the `position`.
 * @example
 * parse('01FWHE4YDGFK1SHH6W1G60EECF').uuid; // => '017f22e2-79b0-7cc3-98c4-dc0c0c07398f'
 */
export function parse(id: string): Parts {
  if (typeof id !== 'string') throw wrongType('id', 'a string', id);
  if (!ULID.test(id)) {
    const { position, rule } = firstFault(id.slice(0, BASE32_LENGTH + 1), RULES) as Fault;
    throw malformed('IDMINT_INVALID_ULID', 'ULID', id, position, rule);
  }
  const bytes = readBase32(id);
  return { uuid: toText(bytes), time: new Date(field(bytes, 0, 6)) };
}
