// A file or standard input, as chunks of bytes.
import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { cannot, codeOf } from '../failure.js';
import { blocking } from '../output/blocking.js';
import { flush, progress, say } from '../output/print.js';
import { grouped } from '../output/text.js';

export const CHUNK = 65_536;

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

/** Reads `path`, where `-` is standard input. A chunk is valid until the next is asked for. */
export function* chunksOf(path: string): Generator<Buffer, void> {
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
    if (isTyped) say('reading from the keyboard; Ctrl-D ends the input');

    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let total = 0; ; ) {
      flush(); // Whoever writes the next line may be waiting for the answer to the last.
      const length = attempt(() => readSync(fd, buffer));
      if (length === 0) return;
      total += length;
      if (!isTyped) progress(() => describe(total, size));
      yield buffer.subarray(0, length);
    }
  } finally {
    if (path !== '-') closeSync(fd);
  }
}

function describe(total: number, size: number): string {
  const share = size >= total ? ` (${Math.floor((100 * total) / size)}%)` : '';
  return `read ${grouped(Math.round(total / 1e6))} MB${share}`;
}
