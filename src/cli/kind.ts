// Tells the kinds of identifier apart, without loading the parsers of them all.
import * as oid from '../oid/parse.js';

export type Kind = 'uuid' | 'oid' | 'ula' | 'key';

/**
 * What each kind looks like, even when damaged, so that the right parser names the fault. The first
 * match wins: 32 hex digits are a UUID, though a key of 16 octets may have the same.
 */
const LOOKS: [RegExp, Kind][] = [
  [/^(?:\{|urn:uuid:|[\da-f]{32}$|\w{8}-\w{4}-)/i, 'uuid'],
  [/^(?:urn:oid:|\d+\.\d)/i, 'oid'],
  [/^\[?[\da-f]{0,4}:[\da-f]{0,4}:/i, 'ula'],
  [/^(?:km:|00$|3030$|(?:6e61|726e|656b|6b6d)[\da-f]*$|(?:na|rn|ek)\d)/i, 'key'],
  [/^[\da-f-]{8}[\w-]{16,}$|^[\w-]{36}$/i, 'uuid'],
];

/** The kind that `text` seems meant to be. */
export function kindOf(text: string): Kind | undefined {
  return LOOKS.find(([look]) => look.test(text))?.[1];
}

/** The dotted form of an OID that may follow `urn:oid:`. */
export function readOid(text: string): string {
  const dotted = text.replace(/^urn:oid:/i, '');
  if (!oid.isValid(dotted)) oid.parse(dotted); // Throws with the rule that it breaks.
  return dotted;
}
