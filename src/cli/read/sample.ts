// An export as text with LF for every line end: a sample of its start, or all of it in pieces.
import { StringDecoder } from 'node:string_decoder';
import { failureAt } from '../failure.js';
import type { Lines } from '../io/lines.js';
import { grouped } from '../text.js';

/** The most characters in a record of a table, a line of a log or a value of JSON. */
const MAX_RECORD = 1_048_576;

/** The layout is told from this many lines, or from `MAX_RECORD` characters if those are fewer. */
const SAMPLE_LINES = 1000;

export interface Source {
  name: string;
  /** The number of its first line, which is after those that `--skip` covers. */
  firstLine: number;
  /** They may break anywhere. The last ends in LF, unless the source is cut. */
  pieces: Iterable<string>;
  /** Whether this is only the start of the input, and so may end in the middle of a record. */
  isCut: boolean;
}

/** Looks at the start of an input, no further than it is asked to, and then gives it all back. */
export class Sample {
  readonly name: string;
  readonly firstLine: number;
  readonly #chunks: Generator<Buffer, void>;
  readonly #kept: Buffer[] = [];
  readonly #pieces: Generator<string, void>;
  #text = '';
  /** Where each whole line of `#text` starts, and where the next would. */
  readonly #starts = [0];
  #hasEnded = false;

  /** Starts after the current line of `lines`. */
  constructor(lines: Lines) {
    this.name = lines.name;
    this.firstLine = lines.number + 1;
    this.#chunks = lines.rest();
    this.#pieces = decode(this.#keep());
  }

  /** The line at `index`, if the sample reaches that far. */
  line(index: number): string | undefined {
    const starts = this.#starts;
    while (starts.length <= index + 1) if (!this.#extend()) return undefined;
    return this.#text.slice(starts[index], starts[index + 1] - 1);
  }

  lines(): string[] {
    while (this.#extend());
    return this.#starts.slice(1).map((_, index) => this.line(index) as string);
  }

  /** The whole sample. It is the same however a pipe divides the input. */
  source(): Source {
    while (this.#extend());
    const text = this.#text.slice(0, this.#starts[SAMPLE_LINES] ?? MAX_RECORD);
    return { name: this.name, firstLine: this.firstLine, pieces: [text], isCut: !this.#hasEnded };
  }

  /** Ends the sampling, and gives the input from its start as bytes. */
  *allBytes(): Generator<Buffer, void> {
    yield* this.#kept.splice(0);
    yield* this.#chunks;
  }

  /** As `allBytes`, but as text. */
  all(): Source {
    const { name, firstLine } = this;
    return { name, firstLine, pieces: decode(this.allBytes()), isCut: false };
  }

  *#keep(): Generator<Buffer, void> {
    for (let next = this.#chunks.next(); !next.done; next = this.#chunks.next()) {
      this.#kept.push(Buffer.from(next.value));
      yield next.value;
    }
  }

  /** Finds one more line or reads one more piece, and says whether there was room for that. */
  #extend(): boolean {
    if (this.#starts.length > SAMPLE_LINES) return false;
    const end = this.#text.indexOf('\n', this.#starts.at(-1));
    if (end >= 0 && end < MAX_RECORD) return this.#starts.push(end + 1) > 0;
    if (this.#text.length > MAX_RECORD) return false;
    const { value, done } = this.#pieces.next();
    if (done) this.#hasEnded = true;
    else this.#text += value;
    return !done;
  }
}

function* decode(chunks: Iterable<Buffer>): Generator<string, void> {
  const decoder = new StringDecoder();
  let last = '\n';
  for (const chunk of chunks) {
    const raw = decoder.write(chunk);
    if (raw === '') continue;
    const text = last === '\r' && raw[0] === '\n' ? raw.slice(1) : raw;
    last = raw[raw.length - 1];
    // Joined files have a byte-order mark on any line.
    yield text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\ufeff', '');
  }
  const unfinished = decoder.end();
  if (unfinished !== '' || !'\r\n'.includes(last)) yield `${unfinished}\n`;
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
