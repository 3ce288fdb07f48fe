// The grammars of ISO 18232, clauses 4 to 6.
import { wrongType } from '../errors.js';
import { type Fault, firstFault, malformed, type Rules } from '../syntax-error.js';

/** One kind of identifier: what an error calls it, and how to find what is wrong with it. */
export interface Grammar {
  code: `IDMINT_${string}`;
  what: string;
  fault(text: string): Fault | undefined;
}

/** The most octets in a GUSI, and so in a DICOM UID. */
export const FIELD_LENGTH = 64;

/** No standard limits an OID. This bounds the cost of turning its arcs into numbers. */
export const MAX_OID_LENGTH = 10_000;

const OID_RULES: Rules = [
  [/[^0-9.]/, 'an OID has only digits and full stops'],
  [/(?<![^.])(?![^.])/, 'an arc is not empty'],
  [/(?<![^.])0\d/, 'an arc has no leading zero'],
  [/^(?:[3-9]|\d\d)/, 'the first arc is 0, 1 or 2'],
  [/(?<=^[01]\.)(?:[4-9]\d|\d\d\d)/, 'under 0 and 1, the second arc is at most 39'],
  [/(?<=^\d)$/, 'an OID has at least two arcs'],
];

const UUID_RULES: Rules = [
  [/(?<=^.{36})./s, 'a UUID ends after 36 characters'],
  [/(?<=^(?:.{8}|.{13}|.{18}|.{23}))[^-]/s, 'hyphens split a UUID into 8, 4, 4, 4 and 12 digits'],
  [/(?<!^(?:.{8}|.{13}|.{18}|.{23}))[^0-9a-f]/is, 'the groups of a UUID have only hex digits'],
  [/(?<=^.{0,35})$/s, 'a UUID has 36 characters'],
];

/** Hashing any of these would silently give a reference another stand-in than its target. */
const LENIENT_UID_RULES: Rules = [
  [/^$/, 'a UID is not empty'],
  [/^[\s\0]|[\s\0]$/, 'a UID is given without padding'],
  [/\\/, 'a backslash separates UIDs, which are given one at a time'],
  [/\p{Surrogate}/u, 'a lone surrogate has no UTF-8'],
];

function tooLong(text: string, what: string, limit: number): Fault | undefined {
  if (text.length <= limit) return undefined;
  return { position: limit, rule: `${what} has at most ${limit} characters` };
}

export const OID: Grammar = {
  code: 'IDMINT_INVALID_OID',
  what: 'OID',
  fault: (text) => tooLong(text, 'an OID', MAX_OID_LENGTH) ?? firstFault(text, OID_RULES),
};

export const UID: Grammar = {
  code: 'IDMINT_INVALID_OID',
  what: 'DICOM UID',
  fault: (text) => tooLong(text, 'a UID', FIELD_LENGTH) ?? OID.fault(text),
};

/** Whatever a file holds as one UID, however many rules of an OID it breaks. */
export const LENIENT_UID: Grammar = {
  ...UID,
  fault: (text) => tooLong(text, 'a UID', MAX_OID_LENGTH) ?? firstFault(text, LENIENT_UID_RULES),
};

export const UUID: Grammar = {
  code: 'IDMINT_INVALID_GUSI',
  what: 'GUSI',
  fault: (text) => firstFault(text.slice(0, 37), UUID_RULES),
};

export const GUSI: Grammar = {
  code: 'IDMINT_INVALID_GUSI',
  what: 'GUSI',
  fault: (text) => tooLong(text, 'a GUSI', FIELD_LENGTH) ?? oidOrUuid(text).fault(text),
};

/** The grammar that `text` seems meant for. Every OID has a full stop, and no UUID has one. */
export function oidOrUuid(text: string): Grammar {
  return text.includes('.') ? OID : UUID;
}

export function conforms(grammar: Grammar, text: unknown): boolean {
  return typeof text === 'string' && grammar.fault(text) === undefined;
}

/** Returns the argument `name` if it conforms to `grammar`, and throws if not. */
export function check(grammar: Grammar, name: string, text: string): string {
  if (typeof text !== 'string') throw wrongType(name, 'a string', text);
  const fault = grammar.fault(text);
  if (fault) throw malformed(grammar.code, grammar.what, text, fault.position, fault.rule);
  return text;
}
