// Identifiers from the command line or from a list, freed of what people put around them.
import { quote } from '../../errors.js';
import { UsageError } from '../failure.js';
import { refuseOptions } from '../options.js';
import { Lines, type ListValues, toListSettings } from './lines.js';
import { say } from './output.js';

/** Spaces, and what is as invisible: zero-width marks, and the Ctrl-Z that ends a DOS file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z is meant
const BLANK = /[\s\p{Cf}\x1a]/u;
const QUOTED = /^(?:"(.*)"|'(.*)'|`(.*)`|[“„](.*)[”“]|‘(.*)’)$/s;

/** A title and a header, with a rule and some empty lines, fit in this many. */
const HEADER_LINES = 10;

/** `text` without the spaces and quotes around it. */
export function unwrap(text: string): string {
  const outer = trim(text);
  const match = QUOTED.exec(outer);
  return match ? trim(match.slice(1).join('')) : outer;
}

export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && BLANK.test(text[start])) start++;
  while (start < end && BLANK.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** What is wrong with the current line, whose `text` a parser has refused with `message`. */
export function diagnose(lines: Lines, text: string, message: string, isFirst: boolean): string {
  // Even a damaged identifier has something that words do not: arcs, slashes or a run of hex.
  const isWordy = !/\d[.:]\d|:\/\/|::|[\da-f]{8}|^[\d.]+$/i.test(text);
  if (isFirst && isWordy && lines.number <= HEADER_LINES) {
    return `${quote(text)} looks like a header or a title: --skip ${lines.number} skips it`;
  }
  if (!lines.isDecoded()) return `${quote(text)} is not readable text: set --encoding`;
  if (isWordy || !/[,;\t|]/.test(text)) return message;
  return `${quote(text)} has several columns: keep one, as with cut -d, -f1`;
}

/**
 * Calls `use` with each operand, or with each line of standard input if there are none. An entry
 * that the library refuses goes to `refuse`, which by default ends the command.
 */
export function forEachEntry(
  operands: string[],
  values: ListValues,
  use: (text: string) => void,
  refuse = (failure: Error, _text: string): void => {
    throw failure;
  },
  onEmptyLine = (): void => {},
): void {
  const attempt = (text: string, locate: (message: string) => Error): boolean => {
    try {
      use(text);
      return true;
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      refuse(locate(error.message), text);
      return false;
    }
  };

  if (operands.some((operand) => operand !== '-')) {
    if (operands.includes('-')) throw new UsageError('give either identifiers or -, not both');
    refuseOptions(values, ['skip', 'encoding'], 'to identifiers on the command line');
    for (const operand of operands) attempt(unwrap(operand), (message) => new Error(message));
    return;
  }
  const lines = new Lines('-', toListSettings(values));
  let isFirst = true;
  let isEmpty = true;
  while (lines.next()) {
    const text = lines.isSkipped ? '' : unwrap(lines.text());
    const locate = (message: string) => lines.locate(diagnose(lines, text, message, isFirst));
    if (text === '') {
      onEmptyLine();
      continue;
    }
    isEmpty = false;
    if (attempt(text, locate)) isFirst = false;
  }
  if (isEmpty) say('standard input has no identifiers');
}
