// What each kind of identifier looks like, without loading the parsers of them all.
// Every pattern here takes time in proportion to the length of its text.
import * as oid from '../../oid/parse.js';
import { unwrap } from './unwrap.js';

interface Patterns {
  noun: string;
  /**
   * Matches a value that is meant as this kind, even a damaged one, so its parser names the fault.
   * A kind without it has no look of its own, and is read only when `--kind` names it.
   */
  meant?: RegExp;
  /** Matches what no column of other data holds by chance. Such a value need not be valid. */
  shape: RegExp;
}

/** Five arcs, or a root that only an OID has: prices, dates, versions and IPv4 have neither. */
const OID = {
  meant: /^(?:urn:oid:|\d+\.\d)/i,
  shape: /^(?:urn:oid:\d|2\.(?:25\.\d{10}|999\.\d)|[012](?:\.\d+){4})[\d.]*$/i,
};

/** The first that is `meant` wins: 32 hex digits are a UUID, though a key may have the same. */
export const KINDS = {
  uuid: {
    noun: 'UUID',
    meant: /^(?:\{|urn:uuid:|[\da-f]{32}$|\w{8}-\w{4}-|(?:0x|\\{1,2}x|x')[\da-f]{4})/i,
    shape: /^(?:\{|urn:uuid:|0x|\\{1,2}x|x')?(?:[\da-f]{32}|[\da-f]{8}(?:-\w{3,5}){3}-\w+)[}']?$/i,
  },
  oid: { noun: 'OID', ...OID },
  /** An OID of at most 64 characters. It has no look of its own. */
  uid: { noun: 'UID', ...OID },
  ula: {
    noun: 'local IPv6',
    meant: /^\[?[\da-f]{0,4}:[\da-f]{0,4}:/i,
    shape: /^\[?f[cd][\da-f]{2}:[\da-f]*:[\da-f:.]*(?:%[\w.-]+)?(?:\](?::\d+)?)?(?:\/\d+)?$/i,
  },
  key: {
    noun: 'key identifier',
    meant: /^(?:km:|00$|3030$|(?:6e61|726e|656b|6b6d)[\da-f]*$|(?:na|rn|ek)\d)/i,
    shape: /^(?:km:\/\/[^\s,;|]+|(?:6e61|726e|656b)[\da-f]{12,})$/i,
  },
  ulid: {
    noun: 'ULID',
    // 26 hex digits are a UUID cut short, since a ULID all but always has other letters too.
    meant: /^(?:0{10}|(?![\da-f]+$)\d[\da-z]{9})[\da-z]{14,18}$/i,
    shape: /^[0-7](?!\d+$)[\da-hjkmnp-tv-z]{25}$/i,
  },
  typeid: {
    noun: 'TypeID',
    meant: /^\w*_\d[\da-z]{23,27}$/i,
    shape: /^[a-z_]+_[0-7][\da-z]{25}$/,
  },
  snowflake: {
    noun: 'Snowflake',
    // Fewer digits are more likely a count or a time.
    shape: /^\d{15,20}$/,
  },
} satisfies Record<string, Patterns>;

export type Kind = keyof typeof KINDS;

const RECOGNISED = (Object.entries(KINDS) as [Kind, Patterns][]).filter(([, { meant }]) => meant);

const DAMAGED_UUID = /^[\da-f-]{8}[\w-]{16,}$|^[\w-]{36}$/i;

/** 16 bytes as a database prints them: after `0x` or `\x`, or in SQL's `X'...'`. */
const BINARY_LITERAL = /^(?:0x|\\{1,2}x)(.*)$|^x'(.*)'$/is;

/** What is left of an identifier after much damage: hex digits, arcs, a scheme or base 32. */
const TRACE =
  /(?=\d{0,7}[a-f])(?=[a-f]{0,7}\d)[\da-f]{8}|\w{4}-[\da-f]{4}-[\da-f]{4}|\d(?:\.\d+){3}|km:\/\/|(?:^|\d)::|::\d|\d[\da-z]{19}/i;

/** What a command is after. It decides which column to read, and what `--find` finds. */
export interface Wanted {
  /** The only kind that the command takes. */
  kind?: Kind;
  /** Recognises a form that has no look of its own, such as base64. */
  canRead?(text: string): boolean;
  /** Matches, globally and loosely, what may be that form within other text. */
  lookalike?: RegExp;
  /** Whether the command leaves this identifier as it is on purpose. */
  keeps?(text: string): boolean;
  /** The option that would make the command take another kind, if it has one. */
  optionFor?(kind: Kind): string | undefined;
  /** Any text will do, and comes with the spaces and quotes around it. */
  takesNames?: boolean;
}

/** The kind that `text` seems meant to be. */
export function kindOf(text: string): Kind | undefined {
  const kind = RECOGNISED.find(([, { meant }]) => meant?.test(text))?.[0];
  return kind ?? (DAMAGED_UUID.test(text) ? 'uuid' : undefined);
}

/** Whether `cell` marks its column as one of the wanted identifiers. */
export function isIdentifier(cell: string, { kind, canRead }: Wanted): boolean {
  const text = unwrap(cell);
  if (canRead) return text.length >= 16 && canRead(text);
  return kind ? KINDS[kind].shape.test(text) : RECOGNISED.some(([, { shape }]) => shape.test(text));
}

/** Whether an identifier, whole or damaged, may be anywhere in `text`. */
export function hasTrace(text: string, { kind }: Wanted): boolean {
  return TRACE.test(text) || (kind === 'snowflake' && /\d{15}/.test(text));
}

/** The digits of a binary literal, if `text` is one. */
export function literalDigits(text: string): string | undefined {
  const match = BINARY_LITERAL.exec(text);
  return match ? (match[1] ?? match[2]) : undefined;
}

/** The dotted form of an OID that may follow `urn:oid:`. */
export function readOid(text: string): string {
  const dotted = text.replace(/^urn:oid:/i, '');
  if (!oid.isValid(dotted)) oid.parse(dotted); // Throws with the rule that it breaks.
  return dotted;
}
