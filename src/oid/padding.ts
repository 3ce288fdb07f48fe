// The two ways in which an identifier is padded: to a field of 64 octets, and to an even length.
import { utf8 } from '../engine/utf8.js';
import { isBytes, outOfRange, wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { check, FIELD_LENGTH, GUSI, UID } from './syntax.js';

/** The 64-octet field of ISO 18232, clause 4: a GUSI, then NULs. */
export function toField(gusi: string): Uint8Array {
  return utf8(check(GUSI, 'gusi', gusi).padEnd(FIELD_LENGTH, '\0'));
}

/** The GUSI in a 64-octet field, as it is written there. */
export function fromField(field: Uint8Array): string {
  if (!isBytes(field)) throw wrongType('field', 'a Uint8Array', field);
  if (field.length !== FIELD_LENGTH) throw outOfRange('field', `${FIELD_LENGTH} bytes`, field);
  const text = String.fromCharCode(...field);
  const stray = text.search(/(?<=\0)[^\0]/);
  if (stray >= 0) throw malformed(GUSI.code, 'field', text, stray, 'only NULs follow a NUL');
  return check(GUSI, 'field', text.replaceAll('\0', ''));
}

/** The value of a DICOM element of type UI: a UID, and one NUL if its length is odd. */
export function toDicom(uid: string): Uint8Array {
  return utf8(check(UID, 'uid', uid) + '\0'.repeat(uid.length % 2));
}

/**
 * The UID in the value of a DICOM element, given as bytes or as a string. Any NULs and spaces may
 * follow it: some writers pad with a space, and most parsers have taken the padding off already.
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
