// The tokens of JSON, and what a walk through them reports.
import type { Span } from '../lines.js';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/sy;
const WORD = /[^\s,:[\]{}"]+/y;
/** Python writes the last three, though JSON has no such numbers. */
const LITERAL = /^(?:null|true|false|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|NaN|-?Infinity)$/;

export interface Container {
  path: string;
  closer: ']' | '}';
  /** For an array that is a row: how many items it has had. They are its columns, from 1. */
  items: number | undefined;
}

export interface JsonHandler {
  /** A string's content, a number's digits as they are written, or `null`, `true` or `false`. */
  value(path: string, text: string, span: Span | undefined, lastKey?: string): void;
  key?(text: string): void;
  open?(path: string): void;
  close?(container: Container, isOutermost: boolean): void;
  reached?(line: number): void;
  /** From now on, a value at `path` need not be reported if it has at most this many characters. */
  ignoresUpTo?(path: string): number;
}

/** A string, a word or one other character, unless the end of `text` cuts it short. */
export function tokenAt(text: string, at: number, isPartial: boolean): string | undefined {
  const first = text[at];
  if (first === ' ' || isPunctuation(first)) return first;
  const pattern = first === '"' ? STRING : WORD;
  pattern.lastIndex = at;
  if (!pattern.test(text)) return pattern === WORD ? first : undefined;
  return isPartial && pattern.lastIndex === text.length
    ? undefined
    : text.slice(at, pattern.lastIndex);
}

export const isPunctuation = (token: string): boolean =>
  token.length === 1 && ',:{}[]'.includes(token);

/** What a string or a word stands for, if it is valid. */
export function contentOf(token: string): string | undefined {
  if (token[0] !== '"') return LITERAL.test(token) ? token : undefined;
  try {
    return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1);
  } catch {
    return undefined;
  }
}

export function spanOf(token: string, start: number): Span {
  const isQuoted = token[0] === '"';
  return { start: start + +isQuoted, end: start + token.length - +isQuoted, isQuoted };
}
