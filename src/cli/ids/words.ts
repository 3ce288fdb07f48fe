// Finds identifiers within other text, as `--find` does. A kind's pattern takes a whole word or
// nothing, so a part of a longer identifier is never found. Each is linear in the length of its text.
import type { Kind, Wanted } from './patterns.js';

/** What may be an identifier, valid or not, and its index in the text. */
export interface Word {
  text: string;
  index: number;
  /** 32 hex digits and nothing else, which may as well be an MD5 or a trace ID. */
  isBare?: boolean;
}

const { raw } = String;

const HEX = raw`[\da-fA-F]`;

/** The escape character that starts a colour code, itself or as a program writes it out. */
const ESC = raw`(?:\x1b|\^\[|\\e|[\\#]033|(?:\\x|\\u00|%)1[bB])`;

/** An escape may end in a letter or a digit, and still separates words. */
const AFTER_ESCAPE = raw`(?<=${[
  raw`${ESC}(?:\[[\d;:?]{0,40}[A-Za-z]|\(B)`,
  `%(?:25)?${HEX}{2}`,
  raw`\\(?:[abefnrtv0]|x${HEX}{2}|u${HEX}{4})`,
  raw`[\\#]0[0-7]{2}`,
].join('|')})`;

/**
 * A kind without a fixed length could take the end of an escape for its own start. `%1X` is a rare
 * control, and `%8X` alone is no UTF-8, so those are rather the start of a word, as in `LIKE '%154'`.
 */
const NOT_WITHIN_ESCAPE = `(?!${[
  raw`(?<=${ESC}\[)`,
  `(?<=%|%25)[02-7]${HEX}|(?<=%${HEX}{2}%)`,
  raw`(?<=(?<!\\)\\)(?:[bfnrt]|x${HEX}{2})|(?<=[\\#])0[0-7]{2}|(?<=\\0)[0-7]{2}`,
].join('|')})`;

/** Finds `body` wherever `start` holds or an escape ends. `head` is a quick test for `body`. */
function word(head: string, start: string, body: string, flags = 'gi'): RegExp {
  return new RegExp(`(?=${head})(?:${start}|${AFTER_ESCAPE})(?:${body})`, flags);
}

/** Five arcs, or a root that only an OID has: prices, dates, versions and IPv4 have neither. */
const OID_START = raw`(?:2\.25\.\d{10}|[012](?:\.\d+){4})`;
/** The start of nearly every UID in use. It shows where a number in a file's name ends. */
const COMMON_ROOT = raw`(?:1\.2\.\d{3}|1\.3\.(?:6\.1|12\.2|46)|2\.16\.\d{3}|2\.25\.\d{10})`;
/** A part of a file's name, such as `dcm`, `frame0001` or `mp4`. Hex digits are rather part of a UID. */
const LABEL = raw`(?:db|cda|(?![\da-f]+(?![\da-z]))[a-z]+(?:\d{1,4}[a-z]*)?)(?![\da-z])`;
/** What follows a label in a file's name, as in `dcm.1`. */
const SHORT_NUMBER = raw`\d{1,4}(?![\da-z]|\.\d)`;

const BEFORE_OID = [
  // Nothing or a label, as in `series3.`, unless the first arc is only a number before the real root.
  raw`(?!\d\.${COMMON_ROOT})(?:(?<![\da-z]|\d\.)|(?<=[a-z]|[a-z]\d{0,20}\.))`,
  // Such a number, or the digits of a label with no full stop after them.
  raw`(?<=(?<![\d.])[012]\.|[a-z]\d{1,20})(?=${COMMON_ROOT})`,
].join('|');

/** Some devices put letters, a minus sign or an empty arc in a UID. Labels at its end are attached. */
const LATER_ARC = [
  raw`\.{1,2}(?!${LABEL})(?:-(?=\d))?[\da-z]+`,
  // Labels are within the UID if it goes on after them.
  raw`(?:\.${LABEL}){1,8}\.(?!${OID_START}|${LABEL}|${SHORT_NUMBER})[\da-z]+`,
].join('|');

/** The rest of a UUID that serves as the last arc. */
const REST_OF_UUID = raw`(?<=\.[\da-f]{8})(?:-[\da-f]{4}){3}-[\da-f]+`;

const OID = word(
  raw`[012]\.`,
  BEFORE_OID,
  raw`${NOT_WITHIN_ESCAPE}${OID_START}[\da-z]*(?:${LATER_ARC})*(?:${REST_OF_UUID})?`,
);

/** Eight groups before a port, as Java writes them, or else any groups and perhaps IPv4 after them. */
const ULA_GROUPS = [
  raw`(?::[\da-z]+){7}(?=:\d)`,
  raw`(?=::|:[\da-f]{0,4}:[\da-z:])(?::{1,2}[\da-z]+)*(?:::|(?:\.\d+){3})?`,
].join('|');

const WORDS: Record<Kind, RegExp> = {
  // No other word looks like a UUID, so anything may be attached that is not all hex digits.
  uuid: word(
    raw`[\da-f]{8}-|[0\\]x|\\\\x|x'`,
    raw`(?<![\da-f])|(?<=[g-z][a-f]{1,8})`,
    raw`(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?:0|\\{1,2})x[\da-f]{32})(?![\da-f])` +
      raw`|(?<![\da-z])x'[\da-f]{32}'`,
  ),
  oid: OID,
  uid: OID,
  // A label such as `addr:` may come before it. A port, or the colon of a message, may follow it.
  ula: word(
    'f[cd]',
    raw`(?:(?<![\da-z:])|(?<=[g-z][\da-f]{0,20}:))`,
    raw`f[cd][\da-f]{2}(?:${ULA_GROUPS})(?:/\d+)?`,
  ),
  // `%XX` is how a key writes its own characters, so within a key it separates nothing.
  key: word('km:', raw`(?<![\da-z])`, raw`km://[\p{L}\w%./~+@-]*[\p{L}\w-]`, 'giu'),
  // An underscore separates words, so a prefix such as `req_` may be attached.
  ulid: word('[0-7]', raw`(?<![\da-z])`, raw`[0-7](?![\da-f]{25})[\da-z]{25}(?![\da-z])`),
  typeid: word(
    '[a-z]',
    raw`(?<![\dA-Za-z]_{0,63})`,
    raw`${NOT_WITHIN_ESCAPE}[a-z][a-z_]{0,255}_[0-7][\da-z]{25}(?![\dA-Za-z])`,
    'g',
  ),
  // Fewer digits are more likely a count or a time. A full stop between digits is part of the word.
  snowflake: word(
    raw`\d{15}`,
    raw`(?<![\da-z]|\d\.)`,
    raw`${NOT_WITHIN_ESCAPE}\d+(?![\da-z]|\.\d)`,
  ),
};

/** The kinds whose words may have another kind in them, each with a quick test for such a word. */
const LONGER: [RegExp, RegExp][] = [
  [WORDS.key, /km:\/\//i],
  [WORDS.typeid, /_[0-7][\da-z]{25}/],
  [OID, /\.\d+\.\d+\.\d+\.\d|\.25\.\d{10}/],
];

/** A UUID with a character or two wrong, lost or added, or else 32 bare digits. */
const DOUBTFUL_UUID = word(
  raw`[\da-z]{6}`,
  raw`(?<![\da-z])`,
  raw`[\da-z]{6,10}(?:-[\da-z]{3,5}){3}-[\da-z]{1,14}[\da-f]*|[\da-f]{32}(?![\da-z])`,
);
const mayHaveDoubtfulUuid = (text: string): boolean =>
  /-\w{3,5}-\w{3,5}-/.test(text) || /[\da-f]{32}/i.test(text);

/** The words of `text` that are meant as `kind`, in order. */
export function wordsIn(text: string, kind: Kind = 'uuid'): Word[] {
  let words = matchesOf(WORDS[kind], text);
  if (kind === 'uuid') words = withDoubtfulUuids(words, text);
  for (const [pattern, quickTest] of LONGER) {
    if (words.length === 0 || pattern === WORDS[kind] || !quickTest.test(text)) continue;
    words = outside(matchesOf(pattern, text), words);
  }
  return words;
}

/** Whether the text after a UID is joined to it, with so many digits that they may be part of it. */
export function mayContinueUid(after: string): boolean {
  return /^[.-](?:[a-z.-]*\d){5}/i.test(after);
}

/** The options with which `--find` takes an identifier from one of `texts`, if it can. */
export function findOptionsFor(texts: string[], wanted: Wanted): string | undefined {
  const { kind, canRead, optionFor, takesNames } = wanted;
  if (takesNames) return undefined;
  const wordsOf = (one: Kind | undefined) =>
    texts.flatMap((text) => wordsIn(text, one)).filter(({ text }) => canRead?.(text) ?? true);
  const own = wordsOf(kind);
  if (own.some(({ isBare }) => !isBare)) return '--find';
  const others: Kind[] = kind || canRead ? [] : ['typeid', 'ulid', 'oid', 'ula', 'key'];
  const other = others.find((one) => optionFor?.(one) && wordsOf(one).length > 0);
  if (other) return `--find ${optionFor?.(other)}`;
  return own.length > 0 ? '--find --bare' : undefined;
}

function matchesOf(pattern: RegExp, text: string): Word[] {
  const words: Word[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    words.push({ text: match[0], index: match.index });
  }
  return words;
}

export const endOf = ({ text, index }: Word): number => index + text.length;

/** Those of `words` that do not start within one of `longer`. Both lists are in order. */
function outside(longer: Word[], words: Word[]): Word[] {
  let next = 0;
  return words.filter(({ index }) => {
    while (next < longer.length && endOf(longer[next]) <= index) next++;
    return next === longer.length || index <= longer[next].index;
  });
}

/** Adds the doubtful UUIDs that stand between the whole `uuids`. */
function withDoubtfulUuids(uuids: Word[], text: string): Word[] {
  const words: Word[] = [];
  for (let at = 0, from = 0; at <= uuids.length; at++) {
    const gap = text.slice(from, uuids[at]?.index);
    for (const found of mayHaveDoubtfulUuid(gap) ? matchesOf(DOUBTFUL_UUID, gap) : []) {
      const isBare = !found.text.includes('-');
      // Names of hosts and jobs have groups too, but more letters. Serial numbers have none.
      const isMostlyHex =
        /[a-f]/i.test(found.text) && found.text.replace(/[\da-f-]/gi, '').length <= 2;
      if (isBare || isMostlyHex) words.push({ ...found, index: from + found.index, isBare });
    }
    if (at < uuids.length) {
      words.push(uuids[at]);
      from = endOf(uuids[at]);
    }
  }
  return words;
}
