// The one splitter of lines. A line ends at LF, with any CR before it. CR alone ends lines only in
// an input that has no LF.
import { isAscii, isUtf8 } from 'node:buffer';
import { isatty } from 'node:tty';
import { LineError } from '../failure.js';
import { grouped } from '../output/text.js';
import { CHUNK, chunksOf, nameOf, sizeOf, withHead } from './bytes.js';
import { decodeExactly, toUtf8 } from './encoding.js';

/** The most bytes in a line of a list. A longer line comes in pieces. */
const MAX_PIECE = 65_536;
/** The most characters in a record of a table, a line of a log or a value of JSON. */
const MAX_RECORD = 1_048_576;
/** A look ahead has seen enough after this many lines, or after `MAX_RECORD` bytes. */
const SAMPLE_LINES = 1000;

const LF = 0x0a;
const CR = 0x0d;

interface Input {
  name: string;
  /** In bytes, or 0 if that is not known. */
  size: number;
  encoding: string;
  isTyped: boolean;
}

/** Where a value stands. `start` and `end` count as `Lines.offset` does. */
export interface Span {
  start: number;
  end: number;
  isQuoted: boolean;
}

/** Opens `path`, which may be gzipped and in any encoding. `-` is standard input. */
export async function openLines(path: string, given: string | undefined): Promise<Lines> {
  const name = nameOf(path);
  let [head, bytes] = withHead(chunksOf(path), 2);
  if (head[0] === 0x1f && head[1] === 0x8b) bytes = (await import('./gzip.js')).gunzip(bytes, name);
  const [encoding, chunks] = toUtf8(bytes, name, given);
  const isTyped = path === '-' && isatty(0);
  return new Lines({ name, size: sizeOf(path), encoding, isTyped }, chunks);
}

/** A cursor. The current line is `bytes` from `start` to `end`, so that none need be a string. */
export class Lines {
  /** Holds an unfinished piece and a chunk, which recoding may make three times as long. */
  readonly bytes = Buffer.allocUnsafe(MAX_PIECE + 4 * CHUNK);
  readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  readonly input: Input;
  start = 0;
  end = 0;
  /** Counts from 1, as an editor does. */
  number = 0;
  /** Whether this is a piece of a long line, which goes on in the next. */
  isPartial = false;
  /** Hears all the text that the cursor passes, with its line ends and byte-order marks. */
  echo: ((text: string) => void) | undefined;
  /** Where the current line starts in what `echo` has heard. */
  offset = 0;

  readonly #chunks: Iterator<Buffer, void>;
  /** The chunks that a look ahead has already taken from the input. */
  readonly #kept: Buffer[] = [];
  #lineEnd = 0;
  #filled = 0;
  #nextStart = 0;
  #text: string | undefined;
  #ascii: string | false | undefined;
  #echoed = 0;
  #dropped = 0;
  #sampleEnd = Infinity;

  constructor(input: Input, chunks: Iterator<Buffer, void>) {
    this.input = input;
    this.#chunks = chunks;
  }

  /** Moves to the next line or piece, and says whether there is one. */
  next(): boolean {
    const { bytes } = this;
    this.#lineEnd ||= this.#chooseLineEnd();
    let end = this.#findEnd();
    while (end === this.#filled && end - this.#nextStart <= MAX_PIECE && this.#refill()) {
      end = this.#findEnd();
    }
    const from = this.#nextStart;
    if (from === this.#filled) return false;
    let start = from;
    if (!this.isPartial) {
      this.number++;
      // Joined files have a byte-order mark on any line.
      while (bytes[start] === 0xef && bytes.readUIntBE(start, 3) === 0xefbbbf && start + 2 < end) {
        start += 3;
      }
    }
    this.isPartial = end - from > MAX_PIECE;
    if (this.isPartial) {
      // A piece ends between two characters.
      for (end = from + MAX_PIECE; bytes[end] >> 6 === 2 && end > from + MAX_PIECE - 3; ) end--;
      this.#nextStart = end;
    } else {
      this.#nextStart = end < this.#filled ? end + 1 : end;
      while (end > start && bytes[end - 1] === CR) end--;
    }
    this.start = start;
    this.end = end;
    this.#text = undefined;
    if (this.echo) this.#echo(bytes.toString('utf8', from, start));
    return true;
  }

  /** The current line or piece. */
  text(): string {
    const { bytes, start, end } = this;
    // One string for all of `bytes` saves a call into Node for each line.
    this.#ascii ??=
      isAscii(bytes.subarray(0, this.#filled)) && bytes.toString('latin1', 0, this.#filled);
    this.#text ??= this.#ascii ? this.#ascii.slice(start, end) : bytes.toString('utf8', start, end);
    return this.#text;
  }

  /** The current line, with all its pieces. */
  whole(): string {
    const { offset } = this;
    let text = this.text();
    while (this.isPartial && this.next()) {
      text += this.text();
      this.checkLength(text.length);
    }
    this.offset = offset;
    return text;
  }

  /** The characters that end the current line. */
  ending(): string {
    return this.bytes.toString('latin1', this.end, this.#nextStart);
  }

  /** Whether every byte of the current line made sense in the encoding. */
  isDecoded(): boolean {
    return isUtf8(this.bytes.subarray(this.start, this.end));
  }

  /** Refuses a line that is too long for a list. */
  checkShort(): void {
    if (this.isPartial) throw this.failure(`longer than the limit of ${grouped(MAX_PIECE)} bytes`);
  }

  /** Refuses a record of `length` characters, finished or not, if that is more than the limit. */
  checkLength(length: number, line = this.number, hint = ''): void {
    if (length <= MAX_RECORD) return;
    throw this.failure(`longer than the limit of ${grouped(MAX_RECORD)} characters${hint}`, line);
  }

  failure(message: string, line = this.number): LineError {
    return new LineError(this.input.name, line, message);
  }

  /** A second cursor, which looks ahead while this one stays where it is. */
  peek(from: 'this line' | 'next line' = 'next line'): Lines {
    const isAgain = from === 'this line';
    const ahead = new Lines(this.input, this.#chunksFrom(isAgain ? this.start : this.#nextStart));
    ahead.number = this.number - Number(isAgain);
    ahead.#lineEnd = this.#lineEnd;
    ahead.#sampleEnd = ahead.number + SAMPLE_LINES;
    return ahead;
  }

  /** Whether this cursor only looks ahead, and has gone far enough. */
  get hasSeenEnough(): boolean {
    if (this.#sampleEnd === Infinity) return false;
    return this.number >= this.#sampleEnd || this.#dropped + this.#nextStart >= MAX_RECORD;
  }

  *#chunksFrom(start: number): Generator<Buffer, void> {
    yield this.bytes.subarray(start, this.#filled);
    yield* this.#kept;
    for (let next = this.#chunks.next(); !next.done; next = this.#chunks.next()) {
      this.#kept.push(Buffer.from(next.value));
      yield next.value;
    }
  }

  #chooseLineEnd(): number {
    let [length, hasCr] = [0, false];
    for (const chunk of this.#chunksFrom(0)) {
      if (chunk.includes(LF)) return LF;
      hasCr ||= chunk.includes(CR);
      length += chunk.length;
      if (length > MAX_RECORD) break;
    }
    return hasCr ? CR : LF;
  }

  /** Where the next line ends, or else where the bytes do. */
  #findEnd(): number {
    const { bytes, view } = this;
    const [filled, lineEnd] = [this.#filled, this.#lineEnd];
    const four = Math.imul(lineEnd, 0x01010101);
    let at = this.#nextStart;
    // Four bytes at a time, until one becomes zero and so borrows in the subtraction.
    for (; at + 4 <= filled; at += 4) {
      const word = view.getInt32(at, true) ^ four;
      if ((word - 0x01010101) & ~word & 0x80808080) break;
    }
    while (at < filled && bytes[at] !== lineEnd) at++;
    return at;
  }

  #refill(): boolean {
    const chunk = this.#kept.shift() ?? this.#chunks.next().value;
    if (!chunk) return false;
    const unfinished = this.bytes.copy(this.bytes, 0, this.#nextStart, this.#filled);
    this.#dropped += this.#nextStart;
    this.#nextStart = 0;
    this.#ascii = undefined;
    this.#filled = unfinished + chunk.copy(this.bytes, unfinished);
    return true;
  }

  #echo(boms: string): void {
    if (this.text().includes('\ufffd')) {
      this.#text = decodeExactly(this.bytes.subarray(this.start, this.end));
    }
    const text = boms + this.text() + this.ending();
    this.offset = this.#echoed + boms.length;
    this.#echoed += text.length;
    this.echo?.(text);
  }
}
