// Runs the built command as a child process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempDir } from '../support/temp.js';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

// The vectors of RFC 9562, appendix A.
export const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
export const V4 = '919108f7-52d1-4320-9bac-f847db4148a8';
export const V5 = '2ed6657d-e927-568b-95e1-2665a8aea6a2';
export const V6 = '1ec9414c-232a-6b00-b3c8-9f6bdeced846';
export const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';

/** `V7` in base 32. */
export const ULID = '01FWHE4YDGFK1SHH6W1G60EECF';

export const FLAKE = '1541815603606036480';
export const UID = '1.2.840.99999.2.55.3.604688119.969.1268071029.320';
export const SECRET = 'correct horse battery staple';

/** For fast-check. `SEED` and `RUNS` in the environment try other cases, or more. */
export const PROPERTY_RUNS = {
  seed: Number(process.env.SEED ?? 21),
  numRuns: Number(process.env.RUNS ?? 60),
  endOnFailure: true,
};

/** Puts identifiers for `@a`, `@b` and `@c`. */
export const filled = (text) =>
  text.replace(/@([abc])/g, (_, name) => ({ a: V7, b: V4, c: V1 })[name]);

/** Starts the command. `preload` is a module to run in its process first. */
export function start(args, { env = {}, preload = '', stdout = 'pipe' } = {}) {
  const node = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : [];
  return spawn(process.execPath, [...node, MAIN, ...args], {
    env: { ...process.env, NO_COLOR: undefined, IDMINT_SECRET: undefined, ...env },
    stdio: ['pipe', stdout, 'pipe'],
  });
}

/** Collects what a started command writes until it ends. */
export async function outcome(child) {
  const [out, err] = [[], []];
  child.stdout?.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  const [status] = await once(child, 'close');
  return toOutcome(status, out, err);
}

/** An exit status, and the chunks of standard output and error, in the forms that tests compare. */
export function toOutcome(status, out, err) {
  const bytes = Buffer.concat(out);
  const stdout = bytes.toString();
  const lines = stdout.split('\n').slice(0, -1);
  return { status, bytes, stdout, lines, stderr: Buffer.concat(err).toString() };
}

export const toWords = (args) =>
  typeof args === 'string' ? args.split(' ').filter(Boolean) : args;

/** Runs `idmint` to its end. `args` is a list, or words between spaces. */
export function idmint(args, { input = '', ...options } = {}) {
  const child = start(toWords(args), options);
  child.stdin.on('error', () => {}); // The command may end before it has read everything.
  child.stdin.end(input);
  return outcome(child);
}

/** The line of each finding in a report, and the line that it repeats. */
export const pairs = ({ findings }) => findings.map(({ line, first }) => [line, first?.line]);

/** The path of a file with this content, which is removed when the test ends. */
export function fileOf(content) {
  const path = join(tempDir(), 'file.txt');
  writeFileSync(path, content);
  return path;
}

/** One text as editors and shells save it. */
export function savedForms(text) {
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  return {
    'a byte-order mark and CRLF': Buffer.from(windows),
    'UTF-16 from PowerShell': Buffer.from(windows, 'utf16le'),
    'big-endian UTF-16': Buffer.from(windows, 'utf16le').swap16(),
    'UTF-16 without a BOM': Buffer.from(text, 'utf16le'),
    'CR, and none at the end': Buffer.from(text.trimEnd().replaceAll('\n', '\r')),
  };
}
