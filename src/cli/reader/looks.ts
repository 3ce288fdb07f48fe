// Tells identifiers from the words, numbers and lines that stand around them in an export.
import { type Kind, kindOf } from '../ids/patterns.js';
import type { Wanted } from './settings.js';
import { unwrap } from './unwrap.js';

/** Five arcs, or a root that only an OID has: prices, dates, versions and IPv4 have neither. */
const OID = /^(?:urn:oid:\d|2\.(?:25\.\d{10}|999\.\d)|[012](?:\.\d+){4})[\d.]*$/i;

/** What no column of other data holds by chance. Such a value need not be valid. */
const SHAPES: Record<Kind, RegExp> = {
  uuid: /^(?:\{|urn:uuid:|0x|\\{1,2}x|x')?(?:[\da-f]{32}|[\da-f]{8}(?:-\w{3,5}){3}-\w+)[}']?$/i,
  ulid: /^[0-7](?!\d+$)[\da-hjkmnp-tv-z]{25}$/i,
  typeid: /^[a-z_]+_[0-7][\da-z]{25}$/,
  oid: OID,
  uid: OID,
  ula: /^\[?f[cd][\da-f]{2}:[\da-f]*:[\da-f:.]*(?:%[\w.-]+)?(?:\](?::\d+)?)?(?:\/\d+)?$/i,
  key: /^(?:km:\/\/[^\s,;|]+|(?:6e61|726e|656b)[\da-f]{12,})$/i,
};
const ANY_SHAPE = Object.values(SHAPES);

/** What is left of an identifier after much damage: hex digits, arcs, a scheme or base 32. */
const TRACE =
  /(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{8}|\w{4}-[\da-f]{4}-[\da-f]{4}|\d(?:\.\d+){3}|km:\/\/|::|\d[\da-z]{19}/i;

const NULL = /^(?:|null|\\N|\(null\)|\[null\]|<null>|0x)$/i;
const RULE = /^[\s+|:=\u2500-\u257f-]*$/;
const DASHES = /[-=─━═]{2}/;

/** What psql, mysql, sqlcmd and SQL*Plus print below a table. */
const FOOTER =
  /^(?:\(\d+ \p{L}[\p{L} ]*\)|(?:\d+ rows?(?: in set| selected)?|Empty set|no rows selected)(?:, \d+ warnings?)?(?: \([\d.,]+ sec\))?\.?|Time: [\d.,]+ ms(?: \([\d:.]+\))?|Bye)$/u;

/** Whether `cell` marks its column as one of the wanted identifiers. */
export function isIdentifier(cell: string, { kind, canRead }: Wanted): boolean {
  const text = unwrap(cell);
  if (canRead) return text.length >= 16 && canRead(text);
  return kind ? SHAPES[kind].test(text) : ANY_SHAPE.some((shape) => shape.test(text));
}

/** Whether an identifier, whole or damaged, may be anywhere in `text`. */
export function hasTrace(text: string): boolean {
  return TRACE.test(text);
}

/** Whether `cell` is words, as in a title or a header, and cannot be a damaged identifier. */
export function isHeading(cell: string, { canRead }: Wanted): boolean {
  const text = unwrap(cell);
  if (isNull(text) || hasTrace(text) || !/\p{L}/u.test(text) || /\p{Cc}(?<!\t)/u.test(text)) {
    return false;
  }
  if (/\s/.test(text)) return true;
  if (canRead && (canRead(text) || /^[\da-z+/=-]{18}/i.test(text))) return false;
  const isName = /^[a-z]+(?:_[a-z]+)+$/i.test(text);
  return isName || (!/^\d|^[a-f]*\d[\da-f-]*$|\d.*[a-z].*\d.*[a-z]/i.test(text) && !kindOf(text));
}

/** Whether `cell` is what a column of identifiers is usually called, such as `id` or `orderId`. */
export function isIdName(cell: string): boolean {
  const text = unwrap(cell);
  return /^(?:\D*[_ .])?(?:uu|gu|ul|u|o)?id$/i.test(text) || /^[A-Za-z]*[a-z]U?I[dD]$/.test(text);
}

/** Whether unwrapped `text` is empty, or a database's way of saying so. */
export function isNull(text: string): boolean {
  return text.length <= 6 && NULL.test(text);
}

/** Whether `line` is a rule across a table. */
export function isRule(line: string): boolean {
  return RULE.test(line) && DASHES.test(line);
}

export function isFooter(line: string): boolean {
  return FOOTER.test(line.trim());
}
