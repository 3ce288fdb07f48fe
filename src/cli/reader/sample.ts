// The start of an input, from which its layout is told.
import type { Lines } from '../input/lines.js';
import { decode, MAX_RECORD, type Source } from './source.js';

/** The layout is told from this many lines, or from `MAX_RECORD` characters if those are fewer. */
const SAMPLE_LINES = 1000;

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
