// Counts whatever looks like an identifier. These patterns are looser than those that read, and share
// nothing with them, so they also notice what the reading got wrong. Each is linear in its text.
import type { Kind, Wanted } from './patterns.js';
import { suspectsIn } from './suspects.js';

/** `other` is what `--find` does not take for any kind, such as bare hex digits or base64. */
export type Lookalike = Exclude<Kind, 'uid'> | 'other';

/** A UID looks like any other OID. */
export const lookOf = (kind: Kind): Lookalike => (kind === 'uid' ? 'oid' : kind);

type Rule = [Lookalike | 'ordinary', RegExp];

const { raw } = String;

const OCTET = raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const YEAR = raw`(?:19|20)\d\d`;

/** Whole runs of digits and full stops that are everyday data. */
const ORDINARY_NUMBER = new RegExp(
  raw`(?<!\d\.?|oid:)(?:${[
    raw`(?![012]\.)${OCTET}(?:\.${OCTET}){3}\.\d{1,5}`, // IPv4 and a port, as tcpdump writes them.
    raw`${OCTET}(?:\.${OCTET}){3}`,
    raw`(?!2\.999\.)[1-9]\d{0,2}(?:\.\d{3})+`, // Thousands.
    raw`(?<![a-z])(?![\d.]{24})\d{1,15}\.\d+(?:e[-+]?\d+)?`, // A decimal.
    raw`\d\d(?:\.\d\d){4,5}`, // A date and a time, or a French telephone number.
    raw`(?:${YEAR}\.\d\d?\.\d\d?|\d\d?\.\d\d?\.${YEAR})(?:\.\d\d){0,3}(?:\.\d{3,9})?`,
  ].join('|')})(?!\.?\d|[a-z])`,
  'gi',
);

/** A time to the millisecond or microsecond, as in `20240105103000123`. */
const COMPACT_TIME = new RegExp(
  raw`(?<!\d)${YEAR}(?:0\d|1[0-2])[0-3]\d[0-2]\d(?:[0-5]\d){2}(?:\d{3}){1,2}(?!\d)`,
  'g',
);

/** SHA-1, SHA-256 or SHA-512, unless it starts as a binary key does. An MD5 cannot be told from a UUID. */
const DIGEST =
  /(?<![\da-f])(?!6e61|726e|656b)(?:[\da-f]{40}|[\da-f]{64}|[\da-f]{128})(?![\da-z])/gi;

const DOTTED = new RegExp(
  [
    raw`urn:oid:\d`,
    raw`\d(?:\.\d+){4}`, // Five arcs.
    raw`2\.(?:25\.\d{5}|999\.\d)`,
    raw`(?<!\d\.?)(?=[\da-z.]{12})[012](?:\.\d+){3}`, // Four, if they are not short.
    raw`(?<!\d\.?)(?:1\.2|2\.16)\.\d{3}\.(?=[a-z]{1,9}\.\d)`, // A country, and then letters.
    // Underscores or hyphens, as in a file's name.
    raw`(?<!\d)(?:(?:1[_-][23]|2[_-]16)(?:[_-]\d+){4,}|2[_-]25[_-]\d{10,})`,
    raw`(?<!\d)(?=\d+\.\d)[\d.]{20}`, // Any long run.
  ]
    .map((start) => raw`${start}[\d.]*`)
    .join('|'),
  'gi',
);

/** As long as `km://` or `fd00::`, at least. */
const SHORTEST = 5;

/** Each rule takes its matches out of the text, so the first that fits a word decides. */
const RULES: Rule[] = [
  ['ordinary', ORDINARY_NUMBER],
  ['key', /km:\/\/[\w%./-]*/gi],
  ['uuid', /[\da-f]{8}([-_])[\da-f]{4}\1[\da-f]{4}\1[\da-f_-]{0,17}|-[\da-f]{4}-[\da-f]{12}/gi],
  ['ula', /f[cd][\da-f]{2}:[\da-f]{0,4}:[\da-f:]*/gi],
  ['oid', DOTTED],
  ['ordinary', DIGEST],
  ['other', /[\da-f]{32,}|(?:6e61|726e|656b)[\da-f]{12,}/gi],
  ['typeid', /[a-z]_[0-7][\da-z]{25}/g],
  ['ulid', /[0-7](?:[\dA-HJKMNP-TV-Z]{25}|[\da-hjkmnp-tv-z]{25})/g],
  ['ordinary', COMPACT_TIME],
  // Unix microseconds have 16 digits.
  ['snowflake', /\d{17,}/g],
];

/** The kind of each thing in `text` that looks like an identifier, unless the command keeps it. */
export function lookalikesIn(text: string, wanted: Wanted): Lookalike[] {
  const found: Lookalike[] = [];
  // UTF-16 that has been appended to a UTF-8 log has a NUL beside each character.
  let rest = text.includes('\0') ? text.replaceAll('\0', '') : text;
  if (wanted.lookalike) rest = takeOut(rest, ['other', wanted.lookalike], found, wanted);
  for (const word of suspectsIn(rest)) {
    const asWritten = applyRules(word, wanted);
    // An escape may hide a part of an identifier, or be no escape at all.
    const unescaped = /[%\\]/.test(word) ? applyRules(withoutEscapes(word), wanted) : [];
    const kinds = unescaped.length > asWritten.length ? unescaped : asWritten;
    for (const kind of kinds) found.push(kind);
  }
  return found;
}

/** Whether an identifier may be in `text`. A long number is one only if the command reads those. */
export function holdsIdentifier(text: string, wanted: Wanted): boolean {
  return lookalikesIn(text, wanted).some((kind) => kind !== 'snowflake' || kind === wanted.kind);
}

/** Whether `text` may hold an identifier of a kind that the command would read. */
export function holdsWanted(text: string, wanted: Wanted): boolean {
  if (wanted.kind === undefined) return holdsIdentifier(text, wanted);
  const own = lookOf(wanted.kind);
  return lookalikesIn(text, wanted).some(
    (kind) => kind === own || (kind === 'other' && own === 'uuid'),
  );
}

function applyRules(word: string, wanted: Wanted): Lookalike[] {
  const found: Lookalike[] = [];
  let rest = word;
  for (const rule of RULES) if (rest.length >= SHORTEST) rest = takeOut(rest, rule, found, wanted);
  if (wanted.kind === 'snowflake') takeOut(rest, ['snowflake', /\d{15,}/g], found, wanted);
  return found;
}

/** Adds the matches of a rule to `found`, and returns `text` with a space in the place of each. */
function takeOut(
  text: string,
  [kind, pattern]: Rule,
  found: Lookalike[],
  { keeps }: Wanted,
): string {
  if (text.search(pattern) < 0) return text;
  return text.replace(pattern, (match) => {
    if (kind !== 'ordinary' && !keeps?.(match.replace(/^urn:oid:|\.$/gi, ''))) found.push(kind);
    return ' ';
  });
}

function withoutEscapes(text: string): string {
  return text
    .replace(/(?:%(?:25)?|\\x|\\u00)([\da-f]{2})/gi, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    )
    .replace(/\\{1,4}(?=[./:_-])/g, '');
}
