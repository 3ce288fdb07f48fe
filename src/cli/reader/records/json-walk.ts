// Walks JSON of any size, and one text after another as in JSON Lines, holding one token at a time.
// `JSON.parse` needs a whole text in memory, and cannot tell the line of a value.
import { quote } from '../../../errors.js';
import { failureAt } from '../../failure.js';
import { checkLength, type Source } from '../source.js';

/** The most arrays and objects within one another. */
const MAX_DEPTH = 64;

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const WORD = /[^\s,:[\]{}"]+/y;
/** Python writes the last three, though JSON has no such numbers. */
const LITERAL = /^(?:null|true|false|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|NaN|-?Infinity)$/;

/** A path is the keys that lead to a value, with full stops between them. */
export interface JsonVisitor {
  /** A string's content, a number's digits, or `null`, `true` or `false`. */
  value(path: string, text: string, line: number): void;
  endObject?(path: string, line: number): void;
  reached?(line: number): void;
}

interface Container {
  path: string;
  closer: ']' | '}';
  /** For an array that is a row: how many items it has had. They are its columns, from 1. */
  items?: number;
}

type Expected = 'a value' | 'a key' | 'a colon' | 'a comma';

/** An array within an array is a row. So is an outermost one, if `hasRowsAtTop`. */
export function walkJson(source: Source, hasRowsAtTop: boolean, visitor: JsonVisitor): void {
  const open: Container[] = [];
  let expected = 'a value' as Expected;
  let mayClose = false;
  let key = '';
  let line = source.firstLine;

  const fail = (message: string): never => {
    throw failureAt(source.name, line, message);
  };
  const refuse = (got: string): never =>
    fail(`not JSON: expected ${expected}, got ${quote(got)}; --find reads any text`);
  const expect = (next: Expected, canClose = false): void => {
    expected = next;
    mayClose = canClose;
  };
  const endValue = () => (open.length > 0 ? expect('a comma', true) : expect('a value'));

  /** The path of the value that starts with `token`. */
  const beginValue = (token: string): string => {
    if (expected !== 'a value') refuse(token);
    const parent = open.at(-1);
    if (!parent) return '';
    if (parent.closer === ']' && parent.items === undefined) return parent.path;
    const step = parent.items === undefined ? key : String(++parent.items);
    return parent.path === '' ? step : `${parent.path}.${step}`;
  };

  const contentOf = (token: string): string => {
    if (token[0] !== '"') return LITERAL.test(token) ? token : refuse(token);
    try {
      return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1);
    } catch {
      return refuse(token);
    }
  };

  const take = (token: string): void => {
    const parent = open.at(-1);
    switch (token) {
      case '[':
      case '{': {
        const isRow = token === '[' && (parent ? parent.closer === ']' : hasRowsAtTop);
        const path = beginValue(token);
        open.push({ path, closer: token === '[' ? ']' : '}', items: isRow ? 0 : undefined });
        if (open.length > MAX_DEPTH) fail(`nested deeper than the limit of ${MAX_DEPTH} levels`);
        expect(token === '[' ? 'a value' : 'a key', true);
        break;
      }
      case ']':
      case '}':
        if (!mayClose || parent?.closer !== token) refuse(token);
        else if (token === '}') visitor.endObject?.(parent.path, line);
        open.pop();
        endValue();
        break;
      case ',':
        if (expected !== 'a comma') refuse(token);
        expect(parent?.closer === '}' ? 'a key' : 'a value');
        break;
      case ':':
        if (expected !== 'a colon') refuse(token);
        expect('a value');
        break;
      default:
        if (expected === 'a key' && token[0] === '"') {
          key = contentOf(token);
          expect('a colon');
        } else {
          visitor.value(beginValue(token), contentOf(token), line);
          endValue();
        }
    }
  };

  let unfinished = '';
  for (const piece of source.pieces) {
    const text = unfinished + piece;
    let at = 0;
    while (at < text.length) {
      const token = tokenAt(text, at);
      if (token === undefined) break;
      checkLength(source, line, token.length);
      at += token.length;
      if (token === '\n') line++;
      else if (token.length > 1 || token.trim() !== '') take(token);
    }
    unfinished = text.slice(at);
    if (unfinished.includes('\n')) fail('not JSON: a string has no closing quote');
    checkLength(source, line, unfinished.length);
    visitor.reached?.(line - 1);
  }
  line--;
  if (open.length > 0 && !source.isCut) fail(`the JSON ends before its ${open.at(-1)?.closer}`);
}

/** A string, a word or one other character, unless the end of `text` may have cut it short. */
function tokenAt(text: string, at: number): string | undefined {
  const first = text[at];
  if (' \n,:[]{}'.includes(first)) return first;
  const pattern = first === '"' ? STRING : WORD;
  pattern.lastIndex = at;
  if (!pattern.test(text)) return pattern === WORD ? first : undefined;
  return pattern.lastIndex < text.length ? text.slice(at, pattern.lastIndex) : undefined;
}
