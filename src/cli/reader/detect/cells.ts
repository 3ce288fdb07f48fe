// Recognises what stands around identifiers in an export: headers, NULLs, and the traces of bugs.
import { hasTrace, kindOf, type Wanted } from '../../ids/patterns.js';
import { unwrap } from '../../ids/unwrap.js';

const NULL = /^(?:|null|\\N|\(null\)|\[null\]|<null>|0x)$/i;

/** What programs write in the place of a value that they do not have. */
const NO_VALUE =
  /^(?:undefined|none|nan|<?nil>?|null|true|false|n\/a|#[\w/]+[!?]|#n\/a|\[object \w+\]|<na>|system\.byte\[\]|\[b@\w+)$/i;

/** A title may speak of failures too, so it matters where the words stand. */
const MESSAGES = [
  // What starts a message, perhaps after the name of a program.
  /^(?:[\w./-]+: )?\W*(?:uncaught )?(?:[\w.]*(?:error|exception)|fatal|panic|traceback|killed)(?:$|[:!\]]| [(\d]| in )/i,
  /(?:^|: )(?:cannot|can't|could not|(?:unable|failed) to|no such|(?:permission|access) denied(?: for| to|$))\b/i,
  /^ORA-\d|^Msg \d|^(?:Unauthorized|Forbidden)$/,
  // What ends one.
  /\b(?:denied|not found|refused|timed out|does not exist|server error|bad gateway|unavailable|segmentation fault|went wrong)(?:$|[.,:!<]| \()/i,
  // A program and then a file, a code or a failure, as in `gzip: stdin: ...` and `curl: (7) ...`.
  /^[a-z/][\w./-]*: (?![Ww]arning)(?:[^\s:]+: |line \d+: |\(\d+\) |.*\b(?:error|fail|invalid))/,
];
const COMMENT = /^(?:#|--|\/\/) /;

/** Whether unwrapped `text` is empty, or a database's way of saying so. */
export function isNull(text: string): boolean {
  return text.length <= 6 && NULL.test(text);
}

/** Whether `cell` reads like an error message. */
export function isMessage(cell: string): boolean {
  const text = unwrap(cell);
  return !COMMENT.test(text) && MESSAGES.some((message) => message.test(text));
}

/** Whether `cell` is what a program writes when it has no value, or fails. */
export function isBug(cell: string): boolean {
  return NO_VALUE.test(unwrap(cell)) || isMessage(cell);
}

/** Whether `cell` is words, as in a title or a header, and cannot be a damaged identifier. */
export function isHeading(cell: string, wanted: Wanted): boolean {
  const { canRead } = wanted;
  const text = unwrap(cell);
  if (isNull(text) || hasTrace(text, wanted) || isBug(text)) return false;
  if (!/\p{L}/u.test(text) || /(?!\t)\p{Cc}/u.test(text)) return false;
  if (/\s/.test(text)) return true;
  if (canRead && (canRead(text) || /^[\da-z+/=-]{18}/i.test(text))) return false;
  if (/^[a-z]+(?:_[a-z]+)+$/i.test(text)) return true;
  const hasMixedDigits = /^\D*\d[^a-z]*[a-z]\D*\d[^a-z]*[a-z]/i.test(text);
  return !hasMixedDigits && !/^\d|^(?!.\d{1,3}$)[a-f]*\d[\da-f-]*$/i.test(text) && !kindOf(text);
}

/** Whether `cell` is what a column of identifiers is usually called, such as `id` or `orderId`. */
export function isIdName(cell: string): boolean {
  const text = unwrap(cell);
  return (
    /^(?:\D*[_ .])?(?:(?:uu|gu|ul|u|o)?id|key)$/i.test(text) || /^[A-Za-z]*[a-z]U?I[dD]$/.test(text)
  );
}
