import { parse } from './parse.js';
import { check, conforms, GUSI, OID, oidOrUuid, UID } from './syntax.js';

/** A globally unique string identifier of ISO 18232. `text` is its canonical, lower-case form. */
export type Gusi = { type: 'oid'; text: string; arcs: bigint[] } | { type: 'uuid'; text: string };

/** Reads an OID of at most 64 characters or a hyphenated UUID, or throws with the rule broken. */
export function parseGusi(gusi: string): Gusi {
  const text = check(GUSI, 'gusi', gusi).toLowerCase();
  return oidOrUuid(text) === OID
    ? { type: 'oid', text, arcs: parse(text) }
    : { type: 'uuid', text };
}

/** Whether `gusi` is an OID of at most 64 characters or a hyphenated UUID. Never throws. */
export function isValidGusi(gusi: unknown): boolean {
  return conforms(GUSI, gusi);
}

/** Whether `uid` is a DICOM UID: an OID of at most 64 characters. Never throws. */
export function isValidUid(uid: unknown): boolean {
  return conforms(UID, uid);
}

/**
 * Whether two GUSIs are the same, in whatever case. A UUID differs from its `2.25` OID, because
 * arcs carry no meaning (ISO 18232, 5.7). Throws if either is invalid.
 */
export function equalGusi(a: string, b: string): boolean {
  return check(GUSI, 'a', a).toLowerCase() === check(GUSI, 'b', b).toLowerCase();
}
