// The lines of an input: they end in LF, CRLF or CR, in any encoding, and may be gzipped.
import { isUtf8 } from 'node:buffer';
import type { Values } from '../command.js';
import { failureAt } from '../failure.js';
import { toCount } from '../options.js';
import { grouped } from '../output/text.js';
import { CHUNK, chunksOf, nameOf, sizeOf } from './bytes.js';
import { toEncoding, toUtf8 } from './encoding.js';
import { unpacked } from './gzip.js';

/** The most bytes of UTF-8 in a line. */
const MAX_LINE = 65_536;

const LF = 0x0a;
const CR = 0x0d;

export const LIST_OPTIONS = { skip: { type: 'string' }, encoding: { type: 'string' } } as const;

export const LIST_HELP = `\
      --skip LINES     ignore this many lines at the top
      --encoding NAME  of input without a byte-order mark (default: utf-8)`;

export type ListValues = Values<typeof LIST_OPTIONS>;

export interface ListSettings {
  skip: number;
  encoding: string | undefined;
}

export function toListSettings({ skip = '0', encoding }: ListValues): ListSettings {
  return {
    skip: toCount('--skip', skip),
    encoding: encoding === undefined ? undefined : toEncoding(encoding),
  };
}

/** A cursor. The current line is `bytes` from `start` to `end`, so that none need be a string. */
export class Lines {
  /** Holds an unfinished line and a chunk, which recoding may make three times as long. */
  readonly bytes = Buffer.allocUnsafe(MAX_LINE + 4 * CHUNK);
  readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  start = 0;
  end = 0;
  /** Counts from 1, as an editor does. */
  number = 0;
  readonly name: string;
  /** The bytes in the whole input, or 0 if that is not known. */
  readonly size: number;

  #chunks: Generator<Buffer, void>;
  readonly #skip: number;
  #filled = 0;
  #nextStart = 0;
  #afterCr = false;

  constructor(path: string, { skip, encoding }: ListSettings) {
    this.name = nameOf(path);
    this.size = sizeOf(path);
    this.#skip = skip;
    this.#chunks = toUtf8(unpacked(chunksOf(path), this.name), this.name, encoding);
  }

  /** Whether `--skip` covers the current line. */
  get isSkipped(): boolean {
    return this.number <= this.#skip;
  }

  /** Moves to the next line, and says whether there is one. */
  next(): boolean {
    const { bytes } = this;
    for (;;) {
      const filled = this.#filled;
      if (this.#afterCr && this.#nextStart < filled) {
        this.#afterCr = false;
        if (bytes[this.#nextStart] === LF) this.#nextStart++;
      }
      const at = this.#findEnd();
      if (at - this.#nextStart > MAX_LINE) {
        const message = `longer than the limit of ${grouped(MAX_LINE)} bytes`;
        throw failureAt(this.name, this.number + 1, message);
      }
      if (at < filled) {
        this.#afterCr = bytes[at] === CR;
        this.start = this.#nextStart;
        this.end = at;
        this.#nextStart = at + 1;
        this.number++;
        return true;
      }
      if (!this.#refill()) return false;
    }
  }

  /** The current line. Joined files have a byte-order mark on any line, so none is kept. */
  text(): string {
    return this.bytes.toString('utf8', this.start, this.end).replace(/^\ufeff+/, '');
  }

  /** Whether every byte of the current line made sense in the encoding. */
  isDecoded(): boolean {
    return isUtf8(this.bytes.subarray(this.start, this.end));
  }

  /** A failure of the current line. */
  locate(message: string): Error {
    return failureAt(this.name, this.number, message);
  }

  /** Hands over all that follows the current line. `resume` can give it back. */
  *rest(): Generator<Buffer, void> {
    let chunk: Buffer | undefined = this.bytes.subarray(this.#nextStart, this.#filled);
    const chunks = this.#chunks;
    let afterCr = this.#afterCr;
    [this.#nextStart, this.#filled, this.#afterCr] = [0, 0, false];
    for (; chunk; chunk = chunks.next().value ?? undefined) {
      if (chunk.length === 0) continue;
      yield afterCr && chunk[0] === LF ? chunk.subarray(1) : chunk;
      afterCr = false;
    }
  }

  resume(chunks: Generator<Buffer, void>): void {
    this.#chunks = chunks;
  }

  /** Where the next line ends, or else where the bytes do. */
  #findEnd(): number {
    const { bytes, view } = this;
    const filled = this.#filled;
    let at = this.#nextStart;
    // Four bytes at a time, until one is no greater than CR and so borrows in the subtraction.
    for (; at + 4 <= filled; at += 4) {
      const word = view.getInt32(at, true);
      if ((word - 0x0e0e0e0e) & ~word & 0x80808080) break;
    }
    while (at < filled && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #refill(): boolean {
    const kept = this.bytes.copy(this.bytes, 0, this.#nextStart, this.#filled);
    const { value: chunk } = this.#chunks.next();
    if (!chunk && kept === 0) return false;
    this.#nextStart = 0;
    this.#filled = kept + (chunk ?? Buffer.of(LF)).copy(this.bytes, kept);
    return true;
  }
}
