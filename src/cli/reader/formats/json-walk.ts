// Walks JSON of any size, and one text after another as in JSON Lines, holding one token at a time.
// `JSON.parse` needs a whole text in memory, rounds large numbers, and cannot give a value's line.
import { quote } from '../../../errors.js';
import type { Lines } from '../../input/lines.js';
import type { Span } from '../plan.js';

/** The most arrays and objects within one another. */
const MAX_DEPTH = 64;

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/sy;
const WORD = /[^\s,:[\]{}"]+/y;
/** Python writes the last three, though JSON has no such numbers. */
const LITERAL = /^(?:null|true|false|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|NaN|-?Infinity)$/;

/** A path is the keys that lead to a value, each after this separator. A key may hold a full stop. */
export const STEP = '\x1f';

export interface Container {
  path: string;
  closer: ']' | '}';
  /** For an array that is a row: how many items it has had. They are its columns, from 1. */
  items: number | undefined;
}

export interface JsonHandler {
  /** A string's content, a number's digits as they are written, or `null`, `true` or `false`. */
  value(path: string, text: string, span: Span | undefined, lastKey?: string): void;
  open?(path: string): void;
  close?(container: Container, isOutermost: boolean): void;
  reached?(line: number): void;
}

type Expected = 'a value' | 'a key' | 'a colon' | 'a comma';

/** An array within an array is a row, as is an outermost one if `hasRows`; but no list of objects. */
export function walkJson(lines: Lines, hasRows: boolean, handler: JsonHandler): void {
  const open: Container[] = [];
  let parent: Container | undefined;
  let expected = 'a value' as Expected;
  let mayClose = false;
  let key = '';

  const refuse = (got: string): never => {
    throw lines.failure(`not JSON: expected ${expected}, got ${quote(got)}; --find reads any text`);
  };
  const expect = (next: Expected, canClose = false): void => {
    expected = next;
    mayClose = canClose;
  };
  const endValue = () => (parent ? expect('a comma', true) : expect('a value'));

  /** The path of the value that starts with `token`. */
  const beginValue = (token: string): string => {
    if (expected !== 'a value') refuse(token);
    if (!parent) return '';
    if (parent.closer === '}') return parent.path + STEP + key;
    if (parent.items === 0 && token === '{') parent.items = undefined;
    return parent.items === undefined ? parent.path : parent.path + STEP + ++parent.items;
  };

  const contentOf = (token: string): string => {
    if (token[0] !== '"') return LITERAL.test(token) ? token : refuse(token);
    try {
      return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1);
    } catch {
      return refuse(token);
    }
  };

  const take = (token: string, start: number): void => {
    if (!isPunctuation(token)) {
      const isQuoted = token[0] === '"';
      if (expected === 'a key' && isQuoted) {
        key = contentOf(token).slice(0, 256); // Longer keys would make every path slow.
        expect('a colon');
      } else {
        const span = { start: start + +isQuoted, end: start + token.length - +isQuoted, isQuoted };
        handler.value(beginValue(token), contentOf(token), span, key);
        endValue();
      }
    } else if (token === ',' || token === ':') {
      if (expected !== (token === ',' ? 'a comma' : 'a colon')) refuse(token);
      expect(token === ',' && parent?.closer === '}' ? 'a key' : 'a value');
    } else if (token === '[' || token === '{') {
      const isRow = token === '[' && (parent ? parent.closer === ']' : hasRows);
      const path = beginValue(token);
      parent = { path, closer: token === '[' ? ']' : '}', items: isRow ? 0 : undefined };
      if (open.push(parent) > MAX_DEPTH) {
        throw lines.failure(`nested deeper than the limit of ${MAX_DEPTH} levels`);
      }
      handler.open?.(path);
      expect(token === '[' ? 'a value' : 'a key', true);
    } else {
      if (!mayClose || parent?.closer !== token) refuse(token);
      const closed = open.pop() as Container;
      handler.close?.(closed, open.length === 0);
      parent = open.at(-1);
      endValue();
    }
  };

  let unfinished = '';
  while (lines.next()) {
    const text = unfinished + lines.text();
    const offset = lines.offset - unfinished.length;
    let at = 0;
    while (at < text.length) {
      const token = tokenAt(text, at, lines.isPartial);
      if (token === undefined) break;
      lines.checkLength(token.length);
      if (token.length > 1 || isPunctuation(token) || token.trim() !== '') take(token, offset + at);
      at += token.length;
    }
    unfinished = text.slice(at);
    lines.checkLength(unfinished.length);
    if (!lines.isPartial) {
      if (unfinished) throw lines.failure('not JSON: a string has no closing quote');
      handler.reached?.(lines.number);
    }
    if (lines.hasSeenEnough) return;
  }
  if (parent) throw lines.failure(`the JSON ends before its ${parent.closer}`);
}

/** A string, a word or one other character, unless the end of `text` cuts it short. */
function tokenAt(text: string, at: number, isPartial: boolean): string | undefined {
  const first = text[at];
  if (first === ' ' || isPunctuation(first)) return first;
  const pattern = first === '"' ? STRING : WORD;
  pattern.lastIndex = at;
  if (!pattern.test(text)) return pattern === WORD ? first : undefined;
  return isPartial && pattern.lastIndex === text.length
    ? undefined
    : text.slice(at, pattern.lastIndex);
}

function isPunctuation(token: string): boolean {
  return (
    token === ',' ||
    token === ':' ||
    token === '{' ||
    token === '}' ||
    token === '[' ||
    token === ']'
  );
}
