// The two ways in which NULs pad an identifier. Decoding takes only what encoding gives.
import { isBytes, outOfRange, wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { check, FIELD_LENGTH, GUSI, UID } from './syntax.js';

/** The 64-octet field of ISO 18232, clause 4: a GUSI, then NULs. */
export function toField(gusi: string): Uint8Array {
  return toAscii(check(GUSI, 'gusi', gusi).padEnd(FIELD_LENGTH, '\0'));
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
  return toAscii(check(UID, 'uid', uid) + '\0'.repeat(uid.length % 2));
}

/** The UID in the value of a DICOM element, given as bytes or as a string with its padding. */
export function fromDicom(value: Uint8Array | string): string {
  if (typeof value !== 'string' && !isBytes(value)) {
    throw wrongType('value', 'a Uint8Array or a string', value);
  }
  if (value.length > FIELD_LENGTH)
    throw outOfRange('value', `at most ${FIELD_LENGTH} bytes`, value);
  const text = typeof value === 'string' ? value : String.fromCharCode(...value);
  const uid = check(UID, 'value', text.replace(/\0$/, ''));
  if (text.length % 2 !== 0) {
    throw malformed(UID.code, UID.what, text, uid.length, 'a NUL pads the value to an even length');
  }
  return uid;
}

function toAscii(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
