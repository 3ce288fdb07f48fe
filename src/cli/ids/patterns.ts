// Tells the kinds of identifier apart, without loading the parsers of them all.
import * as oid from '../../oid/parse.js';

/** A `uid` is an OID of at most 64 characters. It has no look of its own. */
export type Kind = 'uuid' | 'ulid' | 'typeid' | 'oid' | 'uid' | 'ula' | 'key';

/** 16 bytes as a database prints them: after `0x` or `\x`, or in SQL's `X'...'`. */
const BINARY_LITERAL = /^(?:0x|\\{1,2}x)(.*)$|^x'(.*)'$/is;

/**
 * What each kind looks like, even when damaged, so that the right parser names the fault. The first
 * match wins: 32 hex digits are a UUID, though a key of 16 octets may have the same. And 26 are a
 * UUID cut short, since a ULID all but always has other letters too.
 */
const LOOKS: [RegExp, Kind][] = [
  [/^(?:\{|urn:uuid:|[\da-f]{32}$|\w{8}-\w{4}-|(?:0x|\\{1,2}x|x')[\da-f]{4})/i, 'uuid'],
  [/^(?:urn:oid:|\d+\.\d)/i, 'oid'],
  [/^\[?[\da-f]{0,4}:[\da-f]{0,4}:/i, 'ula'],
  [/^(?:km:|00$|3030$|(?:6e61|726e|656b|6b6d)[\da-f]*$|(?:na|rn|ek)\d)/i, 'key'],
  [/^(?:0{10}|(?![\da-f]+$)\d[\da-z]{9})[\da-z]{14,18}$/i, 'ulid'],
  [/^\w*_\d[\da-z]{23,27}$/i, 'typeid'],
  [/^[\da-f-]{8}[\w-]{16,}$|^[\w-]{36}$/i, 'uuid'],
];

/** The digits of a binary literal, if `text` is one. */
export function literalDigits(text: string): string | undefined {
  const match = BINARY_LITERAL.exec(text);
  return match ? (match[1] ?? match[2]) : undefined;
}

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
