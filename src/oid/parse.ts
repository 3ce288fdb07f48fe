import { check, conforms, OID } from './syntax.js';

/** The arcs of an OID, which `join('.')` spells again. Throws with the rule that `oid` breaks. */
export function parse(oid: string): bigint[] {
  return check(OID, 'oid', oid).split('.').map(BigInt);
}

/** Whether `oid` is an OID in dotted form. `isValidUid` adds DICOM's limit. Never throws. */
export function isValid(oid: unknown): boolean {
  return conforms(OID, oid);
}
