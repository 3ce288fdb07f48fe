// The `ulid` package's functions on text.
import { CROCKFORD } from '../../engine/base32.js';
import { toText } from '../../engine/text.js';
import { readBase32 } from '../../uuid/encode/base32.js';
import { isUuid, type Uuid } from '../../uuid/read/guard.js';
import { fromUuid } from '../generate.js';
import { isValid } from '../parse.js';
import { ULIDError, ULIDErrorCode } from './error.js';

/** The text of a ULID. */
export type ULID = string;
/** The text of a UUID. */
export type UUID = string;

/** The lowest ULID. */
export const MIN_ULID = '00000000000000000000000000';
/** The highest ULID. */
export const MAX_ULID = '7ZZZZZZZZZZZZZZZZZZZZZZZZZ';

/**
 * Returns the same 128 bits as a UUID, in upper case. `parse(id).uuid` is in lower case.
 * @throws A `ULIDError` unless `isValid(id)`.
 * @example
 * ulidToUUID('01FWHE4YDGFK1SHH6W1G60EECF'); // => '017F22E2-79B0-7CC3-98C4-DC0C0C07398F'
 */
export function ulidToUUID(id: ULID): Uuid {
  if (!isValid(id)) throw new ULIDError(ULIDErrorCode.ULIDInvalid, `Invalid ULID: ${id}`);
  return toText(readBase32(id)).toUpperCase() as Uuid;
}

/**
 * Returns the same 128 bits as a ULID. `fromUuid` takes bytes and other notations too.
 * @throws A `ULIDError` unless `uuid` is hex digits in groups of 8-4-4-4-12.
 */
export function uuidToULID(uuid: UUID): ULID {
  if (isUuid(uuid, { loose: true })) return fromUuid(uuid);
  throw new ULIDError(ULIDErrorCode.UUIDInvalid, `Invalid UUID: ${uuid}`);
}

/**
 * Returns a mistyped ULID with 1 for I and L, 0 for O, and no hyphens. It checks nothing, and
 * never throws for a string.
 * @example
 * fixULIDBase32('oLFWHE4YDG-FKiSHH6W1G6OEECF'); // => '01FWHE4YDGFK1SHH6W1G60EECF'
 */
export function fixULIDBase32(id: string): string {
  return id
    .replaceAll('-', '')
    .replace(/[IiLl]/g, '1')
    .replace(/[Oo]/g, '0');
}

/**
 * Returns the next number of as many upper-case digits.
 * @throws A `ULIDError` if all are `Z`, or if the character that would go up is no such digit.
 * @example
 * incrementBase32('0HZZ'); // => '0J00'
 */
export function incrementBase32(digits: string): string {
  let at = digits.length - 1;
  while (digits[at] === 'Z') at--;
  const value = at < 0 ? -1 : CROCKFORD.indexOf(digits[at]);
  if (value < 0) {
    throw new ULIDError(ULIDErrorCode.Base32IncorrectEncoding, 'Incorrectly encoded string');
  }
  return (digits.slice(0, at) + CROCKFORD[value + 1]).padEnd(digits.length, '0');
}
