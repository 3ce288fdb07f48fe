// Runs the command's source in the test's own process, which is many times quicker than starting
// one. What depends on a real process, such as pipes and terminals, is tested through support.ts.
import { vi } from 'vitest';
import { setEncoder } from '../../src/cli/output/print.js';
import { toOutcome, toWords } from './support.js';

/** The standard streams of the running command, by descriptor. */
const streams = vi.hoisted(() => ({ 0: Buffer.alloc(0), 1: [], 2: [] }));

vi.mock('node:tty', () => ({ isatty: () => false }));

vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal<typeof import('node:fs')>();
  const pipe = { isFIFO: () => true, isFile: () => false };
  return {
    ...fs,
    fstatSync: (fd) => (fd in streams ? pipe : fs.fstatSync(fd)),
    readSync(fd, buffer) {
      if (fd !== 0) return fs.readSync(fd, buffer);
      const length = streams[0].copy(buffer);
      streams[0] = streams[0].subarray(length);
      return length;
    },
    writeSync(fd, bytes) {
      streams[fd].push(Buffer.from(bytes));
      return bytes.length;
    },
  };
});

/** Sets what standard input holds, and empties standard output and error. */
export function resetStreams(input) {
  Object.assign(streams, { 0: Buffer.from(input), 1: [], 2: [] });
}

/** What has been written to standard error since `resetStreams`. */
export const errorOutput = () => Buffer.concat(streams[2]).toString();

let runs = 0;
let isRunning = false;

/** Runs `idmint` to its end. `args` is a list, or words between spaces. */
export async function run(args, { input = '', secret = undefined } = {}) {
  if (isRunning) throw new Error('Only one command at a time can run in this process');
  isRunning = true;
  const { argv } = process;
  resetStreams(input);
  process.argv = [process.execPath, 'idmint', ...toWords(args)];
  vi.stubEnv('IDMINT_SECRET', secret);
  try {
    // The module runs the command as it loads, and another query makes it load again.
    await import(/* @vite-ignore */ `../../src/cli/main.ts?run=${runs++}`);
    return toOutcome(process.exitCode ?? 0, streams[1], streams[2]);
  } finally {
    Object.assign(process, { argv, exitCode: undefined });
    setEncoder((text) => Buffer.from(text)); // `--rewrite` sets it for the rest of the process.
    isRunning = false;
  }
}

/** The report of `check --json` on `input`, which may be a list of lines. */
export async function check(input, ...args) {
  const text = Array.isArray(input) ? input.join('\n') : input;
  const { status, stdout, stderr } = await run(['check', '--json', ...args], { input: text });
  return { status, stderr, ...JSON.parse(stdout) };
}
