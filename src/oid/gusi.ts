import { parse } from './parse.js';
import { check, conforms, GUSI, OID, oidOrUuid, UID } from './syntax.js';

/** A globally unique string identifier of ISO 18232. `text` is its canonical, lower-case form. */
export type Gusi = { type: 'oid'; text: string; arcs: bigint[] } | { type: 'uuid'; text: string };

/**
 * Returns the type and the lower-case text of a GUSI, which is an OID of at most 64 characters or a
 * hyphenated UUID.
 * @throws `IDMINT_INVALID_GUSI` for other text, with the `rule` that it breaks and the `position`.
 * @example
 * parseGusi('2.999.1'); // => { type: 'oid', text: '2.999.1', arcs: [2n, 999n, 1n] }
 */
export function parseGusi(gusi: string): Gusi {
  const text = check(GUSI, 'gusi', gusi).toLowerCase();
  return oidOrUuid(text) === OID
    ? { type: 'oid', text, arcs: parse(text) }
    : { type: 'uuid', text };
}

/**
 * Returns whether `gusi` is an OID of at most 64 characters or a hyphenated UUID. It never throws.
 */
export function isValidGusi(gusi: unknown): boolean {
  return conforms(GUSI, gusi);
}

/**
 * Returns whether `uid` is a DICOM UID: an OID of at most 64 characters. It never throws.
 * @example
 * isValidUid('1.2.840.10008.1.2'); // => true
 */
export function isValidUid(uid: unknown): boolean {
  return conforms(UID, uid);
}

/**
 * Returns whether two GUSIs are the same, in whatever case. A UUID differs from its `2.25` OID,
 * because arcs carry no meaning (ISO 18232, 5.7).
 * @throws `IDMINT_INVALID_GUSI` if either is no GUSI.
 */
export function equalGusi(a: string, b: string): boolean {
  return check(GUSI, 'a', a).toLowerCase() === check(GUSI, 'b', b).toLowerCase();
}
