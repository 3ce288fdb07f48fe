// The two ways in which an identifier is padded: to a field of 64 octets, and to an even length.
import { utf8 } from '../engine/utf8.js';
import { isBytes, outOfRange, wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { check, FIELD_LENGTH, GUSI, UID } from './syntax.js';

/**
 * Returns the 64-octet field of ISO 18232, clause 4: a GUSI, then NULs.
 * @throws `IDMINT_INVALID_GUSI` for text that is no GUSI.
 */
export function toField(gusi: string): Uint8Array {
  return utf8(check(GUSI, 'gusi', gusi).padEnd(FIELD_LENGTH, '\0'));
}

/**
 * Returns the GUSI in a 64-octet field, as it is written there.
 * @throws `IDMINT_OUT_OF_RANGE` unless there are 64 bytes, and `IDMINT_INVALID_GUSI` unless they
 * are a GUSI and then NULs.
 */
export function fromField(field: Uint8Array): string {
  if (!isBytes(field)) throw wrongType('field', 'a Uint8Array', field);
  if (field.length !== FIELD_LENGTH) throw outOfRange('field', `${FIELD_LENGTH} bytes`, field);
  const text = String.fromCharCode(...field);
  const stray = text.search(/(?<=\0)[^\0]/);
  if (stray >= 0) throw malformed(GUSI.code, 'field', text, stray, 'only NULs follow a NUL');
  return check(GUSI, 'field', text.replaceAll('\0', ''));
}

/**
 * Returns the value of a DICOM element of type UI: a UID, and one NUL if its length is odd.
 * @throws `IDMINT_INVALID_OID` unless `uid` is an OID of at most 64 characters.
 * @example
 * toDicom('1.2'); // => Uint8Array.of(0x31, 0x2e, 0x32, 0)
 */
export function toDicom(uid: string): Uint8Array {
  return utf8(check(UID, 'uid', uid) + '\0'.repeat(uid.length % 2));
}

/**
 * Returns the UID in the value of a DICOM element, given as bytes or as a string. Any NULs and
 * spaces may follow it: some writers pad with a space, and most parsers have taken the padding off
 * already.
 * @throws `IDMINT_OUT_OF_RANGE` for more than 64 bytes, and `IDMINT_INVALID_OID` if they hold no
 * UID.
 * @example
 * fromDicom('1.2.3\0'); // => '1.2.3'
 */
export function fromDicom(value: Uint8Array | string): string {
  if (typeof value !== 'string' && !isBytes(value)) {
    throw wrongType('value', 'a Uint8Array or a string', value);
  }
  if (value.length > FIELD_LENGTH) {
    throw outOfRange('value', `at most ${FIELD_LENGTH} bytes`, value);
  }
  const text = typeof value === 'string' ? value : String.fromCharCode(...value);
  return check(UID, 'value', text.replace(/[\0 ]+$/, ''));
}
