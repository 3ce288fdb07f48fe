// A file or standard input, as chunks of bytes.
import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { cannot, codeOf } from '../failure.js';
import { blocking } from '../output/blocking.js';
import { flush, progress, say } from '../output/print.js';
import { grouped } from '../output/text.js';

export const CHUNK = 65_536;

/** Each chunk is valid until the next is asked for. */
export type Chunks = Generator<Buffer, void>;

const END_OF_INPUT = process.platform === 'win32' ? 'Ctrl-Z and Enter end' : 'Ctrl-D ends';

/** What a message calls the input at `path`. */
export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** The size of the file at `path`, or 0 for anything else. `chunksOf` reports a bad path. */
export function sizeOf(path: string): number {
  try {
    const stats = path === '-' ? fstatSync(0) : statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

export function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** Reads `path`, where `-` is standard input. */
export function* chunksOf(path: string): Chunks {
  const attempt = (call: () => number): number => {
    try {
      return blocking(call);
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0; // How Windows ends a pipe.
      throw cannot(`read ${nameOf(path)}`, error);
    }
  };
  const fd = path === '-' ? 0 : attempt(() => openSync(path, 'r'));
  try {
    const size = sizeOf(path);
    const isTyped = isatty(fd);
    if (isTyped) say(`reading from the keyboard; ${END_OF_INPUT} the input`);

    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let total = 0; ; ) {
      flush(); // Whoever writes the next line may be waiting for the answer to the last.
      const length = attempt(() => readSync(fd, buffer));
      // A Windows console hands over Ctrl-Z as a character.
      if (length === 0 || (isTyped && buffer[0] === 0x1a)) return;
      total += length;
      if (!isTyped) progress(() => describe(total, size));
      yield buffer.subarray(0, length);
    }
  } finally {
    if (path !== '-') closeSync(fd);
  }
}

/** The first `length` bytes or more, unless a line ends sooner, and then all the chunks again. */
export function withHead(chunks: Chunks, length: number): [head: Buffer, all: Chunks] {
  // A pipe may deliver even a signature in pieces, but a short line must not wait for the next.
  let head = Buffer.alloc(0);
  while (head.length < length && !head.includes('\n')) {
    const { value } = chunks.next();
    if (!value) break;
    head = Buffer.concat([head, value]);
  }
  function* all(): Chunks {
    yield head;
    yield* chunks;
  }
  return [head, all()];
}

function describe(total: number, size: number): string {
  const share = size >= total ? ` (${Math.floor((100 * total) / size)}%)` : '';
  return `read ${grouped(Math.round(total / 1e6))} MB${share}`;
}
