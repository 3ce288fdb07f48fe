// Data to standard output; messages and progress to standard error.
import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { cannot, codeOf } from '../failure.js';
import { blocking } from './blocking.js';
import { escaped } from './text.js';

/** Nobody reads standard output any more, as after `| head`. That is no failure. */
export class ReaderGone extends Error {}

/** A write to a pipe stays in one piece up to this size. macOS promises only POSIX's minimum. */
const PIPE_BUF = ['linux', 'win32'].includes(process.platform) ? 4096 : 512;

/** What a write fails with when its reader has left. The last is macOS's, on a socket. */
const READER_GONE: unknown[] = ['EPIPE', 'ECONNRESET', 'ENOTCONN'];

const BATCH = 65_536;
const NEWLINE = 0x0a;

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const ERASE_LINE = '\r\x1b[K';

const toPipe = isPipe(1);
export const toTerminal = isatty(1);

// The far end of a pipe may be a pager, or draw its own progress.
const showsProgress = isatty(2) && !toPipe && process.env.TERM !== 'dumb';
let progressDue = Date.now() + PROGRESS_AFTER_MS;
let progressShown = false;

let pending = '';
let encode = (text: string): Buffer => Buffer.from(text);

function isPipe(fd: number): boolean {
  try {
    const stats = fstatSync(fd);
    return stats.isFIFO() || stats.isSocket();
  } catch {
    return false; // Windows cannot describe every handle that it can write to.
  }
}

/** Adds a line to standard output. It is written with the next `flush` at the latest. */
export function print(line: string): void {
  pending += `${line}\n`;
  if (pending.length >= BATCH) flush();
}

/** Adds the start of a line, for `print` to end. It is torn only if it is longer than a batch. */
export function append(text: string): void {
  pending += text;
  if (pending.length >= 2 * BATCH) flush();
}

export function flush(): void {
  const text = pending;
  pending = '';
  if (text) write(encode(text));
}

/** Sets how text becomes bytes from now on, unless they are for a terminal. */
export function setEncoder(encoder: typeof encode): void {
  if (!toTerminal) encode = encoder;
}

/**
 * Writes lines, or records whose size divides `PIPE_BUF`. A pipe gets them in pieces that it keeps
 * whole, so that several commands can share one without tearing each other's identifiers.
 */
export function write(bytes: Uint8Array, holds: 'lines' | 'records' = 'lines'): void {
  if (toTerminal) clearProgress();
  try {
    for (let at = 0; at < bytes.length; ) {
      let piece = bytes.subarray(at, toPipe ? at + PIPE_BUF : undefined);
      if (holds === 'lines') piece = piece.subarray(0, piece.lastIndexOf(NEWLINE) + 1 || undefined);
      at += writeSome(1, piece);
    }
  } catch (error) {
    if (READER_GONE.includes(codeOf(error))) throw new ReaderGone();
    throw cannot('write to standard output', error);
  }
}

/** Writes the start of `bytes`, and says how many that was. */
function writeSome(fd: 1 | 2, bytes: Uint8Array): number {
  if (process.platform !== 'win32' || !isatty(fd)) return blocking(() => writeSync(fd, bytes));
  // A Windows console understands UTF-8 and escape codes only through a terminal stream.
  (fd === 1 ? process.stdout : process.stderr).write(Buffer.from(bytes));
  return bytes.length;
}

/** Puts one line on standard error. */
export function say(message: string): void {
  clearProgress();
  toStderr(`idmint: ${escaped(message)}\n`);
}

/** Shows how far long work has come, on a terminal where nothing else has appeared of late. */
export function progress(describe: () => string): void {
  if (!showsProgress || Date.now() < progressDue) return;
  if (!progressShown) process.once('exit', clearProgress);
  toStderr(`${ERASE_LINE}${describe()}`);
  progressShown = true;
  progressDue = Date.now() + PROGRESS_EVERY_MS;
}

function clearProgress(): void {
  if (progressShown) toStderr(ERASE_LINE);
  process.off('exit', clearProgress);
  progressShown = false;
  progressDue = Date.now() + PROGRESS_AFTER_MS;
}

function toStderr(text: string): void {
  try {
    writeSome(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report this, and the exit code still shows the outcome.
  }
}
