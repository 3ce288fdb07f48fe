import { check, conforms, OID } from './syntax.js';

/**
 * Returns the arcs of an OID, which `join('.')` turns back into text.
 * @throws `IDMINT_INVALID_OID` for other text, with the `rule` that it breaks and the `position`.
 * @example
 * parse('1.2.840'); // => [1n, 2n, 840n]
 */
export function parse(oid: string): bigint[] {
  return check(OID, 'oid', oid).split('.').map(BigInt);
}

/**
 * Returns whether `oid` is an OID in dotted form. `isValidUid` adds DICOM's limit. It never throws.
 * @example
 * isValid('1.2.03'); // => false
 */
export function isValid(oid: unknown): boolean {
  return conforms(OID, oid);
}
