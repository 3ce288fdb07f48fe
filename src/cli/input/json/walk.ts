// Walks JSON of any size, and one text after another as in JSON Lines, holding one token at a time.
// `JSON.parse` needs a whole text in memory, rounds large numbers, and cannot give a value's line.
import { quote } from '../../../errors.js';
import type { Lines } from '../lines.js';
import { Shapes } from './shapes.js';
import type { Container, JsonHandler } from './tokens.js';
import { contentOf, isPunctuation, spanOf, tokenAt } from './tokens.js';

/** The most arrays and objects within one another. */
const MAX_DEPTH = 64;

/** A path is the keys that lead to a value, each after this separator. A key may hold a full stop. */
export const STEP = '\x1f';

type Expected = 'a value' | 'a key' | 'a colon' | 'a comma';

/** An array within an array is a row, as is an outermost one if `hasRows`; but no list of objects. */
export function walkJson(lines: Lines, hasRows: boolean, given: JsonHandler): void {
  const shapes = new Shapes(lines, given);
  const handler = shapes.recorder;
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

  const take = (token: string, start: number): void => {
    if (!isPunctuation(token)) {
      if (expected === 'a key' && token[0] === '"') {
        const content = contentOf(token) ?? refuse(token);
        handler.key?.(content);
        key = content.slice(0, 256); // Longer keys would make every path slow.
        expect('a colon');
      } else {
        handler.value(
          beginValue(token),
          contentOf(token) ?? refuse(token),
          spanOf(token, start),
          key,
        );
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
  for (let isLineStart = true; lines.next(); isLineStart = !lines.isPartial) {
    const isItem = expected === 'a value' && parent?.closer !== '}' && parent?.items === undefined;
    const isTaken = isItem && isLineStart && !lines.isPartial && shapes.takesLine(parent);
    const text = isTaken ? '' : unfinished + lines.text();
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
      given.reached?.(lines.number);
    }
    if (lines.hasSeenEnough) return;
  }
  if (parent) throw lines.failure(`the JSON ends before its ${parent.closer}`);
}
