// An export as pieces of text, with LF for every line end.
import { StringDecoder } from 'node:string_decoder';
import { failureAt } from '../failure.js';
import { grouped } from '../output/text.js';

/** The most characters in a record of a table, a line of a log or a value of JSON. */
export const MAX_RECORD = 1_048_576;

/**
 * The most bytes that are parsed at once. The rows of a whole chunk can outlive a collection, after
 * which V8 puts all rows among its long-lived objects, and CSV takes twice the time.
 */
const PIECE = 8192;

export interface Source {
  name: string;
  /** The number of its first line, which is after those that `--skip` covers. */
  firstLine: number;
  /** They may break anywhere. The last ends in LF, unless the source is cut. */
  pieces: Iterable<string>;
  /** Whether this is only the start of the input, and so may end in the middle of a record. */
  isCut: boolean;
}

/** The pieces of a source, from chunks of UTF-8. */
export function* decode(chunks: Iterable<Buffer>): Generator<string, void> {
  const decoder = new StringDecoder();
  let last = '\n';
  for (const piece of inPieces(chunks)) {
    const raw = decoder.write(piece);
    if (raw === '') continue;
    const text = last === '\r' && raw[0] === '\n' ? raw.slice(1) : raw;
    last = raw[raw.length - 1];
    // Joined files have a byte-order mark on any line.
    yield text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\ufeff', '');
  }
  const unfinished = decoder.end();
  if (unfinished !== '' || !'\r\n'.includes(last)) yield `${unfinished}\n`;
}

function* inPieces(chunks: Iterable<Buffer>): Generator<Buffer, void> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) yield chunk.subarray(at, at + PIECE);
  }
}

/** The whole lines of `source`, as many at a time as have arrived. */
export function* linesOf(source: Source): Generator<string[], void> {
  let number = source.firstLine;
  let unfinished = '';
  for (const piece of source.pieces) {
    const lines = (unfinished + piece).split('\n');
    checkLength(source, number, lines[0].length);
    unfinished = lines.pop() as string;
    number += lines.length;
    yield lines;
  }
}

/** Refuses a record of `length` characters, finished or not, if that is more than the limit. */
export function checkLength({ name }: Source, line: number, length: number, hint = ''): void {
  if (length <= MAX_RECORD) return;
  throw failureAt(name, line, `longer than the limit of ${grouped(MAX_RECORD)} characters${hint}`);
}
