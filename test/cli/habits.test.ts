import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { idmint, outcome, start, V4, V7 } from './support.js';

// The refusal of an unknown command lists them all, so a new one is covered too.
const COMMANDS = (await run('nonsense')).stderr.split('commands are ')[1].trim().split(', ');

test.for(['', ...COMMANDS])(
  'idmint %s --help has usage and examples, and fits 80 columns',
  async (name) => {
    const { status, stdout, lines, stderr } = await run(`${name} --help`);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const example = name.replace(/^v\d/, 'v');
    expect(stdout).toMatch(new RegExp(`Usage:.*Examples:\n.*  idmint ${example}`, 's'));
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  },
);

test.for([
  [V7, `use idmint inspect ${V7}`],
  ['package.json', 'use idmint check package.json'],
  [`check ${V7}`, `use idmint inspect ${V7}`],
  ['inspect package.json', 'put < before "package.json"'],
  ['convert --to uuid --column id package.json', 'put < before "package.json"'],
])('idmint %s points to what was meant', async ([args, advice]) => {
  const { status, stderr } = await run(args);
  expect(status).not.toBe(0);
  expect(stderr).toContain(advice);
});

test.for([
  'convert --from hex --to uuid 00ff',
  'convert --from mysql --to uuid 00ff',
  'convert --from der --to oid 0500',
  `convert --from integer --to uuid ${2n ** 128n}`,
  `convert --to v6 ${V4}`,
  'convert --to uuid 2.999.3',
  `convert --to uuid 2.25.${2n ** 128n}`,
  'convert --from urn --to oid urn:isbn:1',
])("idmint %s fails without the library's words for its arguments", async (args) => {
  const { status, stderr } = await run(args);
  expect(status).toBe(1);
  expect(stderr).not.toMatch(/Uint8Array|bigint|\dn\b|^idmint: [a-z]\w*: /);
});

test('a bug of our own is not blamed on the input', async () => {
  const preload =
    'const real = BigInt; globalThis.BigInt = (n) => (n === "7" ? null.boom : real(n))';
  const { status, stderr } = await idmint('convert --from integer --to uuid', {
    preload,
    input: '7',
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^idmint: this is a bug in idmint: TypeError/),
  ]);
});

test('--version is that of the package', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect((await idmint('--version')).lines).toEqual([version]);
});

test.for([
  ['constructor', 'unknown command "constructor"'],
  ['v4 --\x1b[2J', 'unknown option "--\\u001b[2J"'],
  ['v5 -alpha DNS', 'unknown option "-alpha": a value that starts with a hyphen goes after --'],
  ['convert --from base64url --to uuid -hfPrn3sEdCnZQCgyR5r9g', 'goes after --'],
  ['check --bare', '--bare does not apply without --find'],
  ['check --input json --quote none', '--quote does not apply to --input json'],
  ['check --delimiter ab', '--delimiter: expected one character'],
  ['-n', '-n needs a value'],
  ['-n 1.5', '-n: expected a whole number'],
  ['v7 --node random', '--node does not apply to v7'],
  ['v1 --node zz', '--node: expected auto'],
  ['v5 example.com', 'expected a name and a namespace'],
  ['v5 example.com ISBN', 'NAMESPACE: expected'],
  ['check --json --encoding klingon', '--encoding: expected'],
  ['check --column 0', '--column: expected'],
  ['check --find --column id', '--column does not apply'],
  ['check --version 7', '--uuid-version'],
  ['check --order sideways', '--order: expected'],
  ['convert --to typeid', 'needs --prefix'],
  ['convert --to typeid --prefix User', 'a prefix has only a-z'],
  ['convert --to base62 --upper', '--upper does not apply'],
  ['typeid', 'expected a prefix'],
  ['typeid User', 'a prefix has only a-z'],
  ['bounds 2023-02-29', 'a time that exists'],
  ['bounds 1709164800', 'Unix milliseconds'],
  ['bounds 1969', 'from 1970 on'],
  ['bounds 2024 2023', 'is before'],
  ['bounds 2024 --sql id;', '--sql: expected'],
  ['ula --ntp-time 1 -n 2', '--count does not apply'],
])('bad usage exits 2 with one line: %j', async ([args, message]) => {
  const { status, stdout, stderr } = await run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^idmint: [ -~]+\n$/);
  expect(stderr).toContain(message);
});

describe('standard output', () => {
  test('ends quietly when its reader goes', async () => {
    const child = start(['-n', '1e15']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await outcome(child)).toMatchObject({ status: 0, stderr: '' });
  });

  test.runIf(existsSync('/dev/full'))('is an error when the disk is full', async () => {
    const stdout = openSync('/dev/full', 'w');
    const { status, stderr } = await idmint('', { stdout }).finally(() => closeSync(stdout));
    expect(stderr).toBe('idmint: cannot write to standard output: no space left on device\n');
    expect(status).toBe(1);
  });

  test('loses nothing when it is non-blocking and its reader is slow', async () => {
    const preload = 'process.stdout._handle.setBlocking(false)';
    const child = start(['v7', '-n', '50000'], { preload });
    await once(child.stdout, 'readable');
    await setTimeout(200);
    const { status, lines } = await outcome(child);
    expect(status).toBe(0);
    expect(new Set(lines.filter((line) => line.length === 36)).size).toBe(50_000);
  });

  test('goes on after a partial write', async () => {
    const preload = `
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const { writeSync } = fs;
      fs.writeSync = (fd, bytes) => writeSync(fd, bytes.subarray(0, 7));
      syncBuiltinESMExports();`;
    expect((await idmint(`convert --to uuid ${V4} ${V7}`, { preload })).lines).toEqual([V4, V7]);
  });
});

test('a line is answered before the next is written, on non-blocking input too', async () => {
  const child = start(['convert', '--to', 'braces'], { preload: 'process.stdin.pause()' });
  for (const uuid of [V4, V7]) {
    child.stdin.write(`${uuid}\n`);
    expect(String(await once(child.stdout, 'data'))).toBe(`{${uuid}}\n`);
  }
  child.stdin.end();
  expect((await outcome(child)).status).toBe(0);
});

describe.concurrent('on a terminal', () => {
  // Standard output and error claim to be terminals, and the clock runs fast.
  const preload = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import tty from 'node:tty';
    tty.isatty = (fd) => fd > 0;
    const { fstatSync } = fs;
    fs.fstatSync = (fd) => fstatSync(fd === 1 ? fs.openSync(process.execPath) : fd);
    syncBuiltinESMExports();
    let now = Date.now();
    Date.now = () => (now += 1000);`;
  const terminal = { preload, env: { TERM: 'xterm' } };

  test('inspect has colour, unless NO_COLOR is set', async () => {
    expect((await idmint(`inspect ${V7}`, terminal)).stdout).toContain('\x1b[36m');
    const plain = await idmint(`inspect ${V7}`, { preload, env: { TERM: 'xterm', NO_COLOR: '1' } });
    expect(plain.stdout).toBe((await idmint(`inspect ${V7}`)).stdout);
    expect(plain.stdout).not.toContain('\x1b');
  });

  test('inspect folds its drawing to the width', async () => {
    const narrow = { preload: `${preload} process.stdout.columns = 40;`, env: { NO_COLOR: '1' } };
    const { lines } = await idmint(`inspect ${V7} 726e${'ab'.repeat(32)}`, narrow);
    expect(lines.filter((line) => line.length > 40 && line.startsWith(' '))).toEqual([]);
    expect(lines).toContain(`  ${'H'.repeat(30)}`);
  });

  test('long work shows progress, and erases it', async () => {
    const { stderr } = await idmint('check', { ...terminal, input: V7 });
    expect(stderr).toBe('\r\x1b[Kread 0 MB\r\x1b[K');
  });

  test('a Windows console is written to through its stream', async () => {
    const onWindows = `${preload}
      Object.defineProperty(process, 'platform', { value: 'win32' });
      Object.defineProperty(process, 'stdout', { value: { write: (bytes) => fs.writeSync(1, '>' + bytes) } });`;
    expect((await idmint(`convert --to uuid ${V7}`, { preload: onWindows })).lines).toEqual([
      `>${V7}`,
    ]);
  });

  test('raw bytes are refused', async () => {
    expect(await idmint('--format bytes', terminal)).toMatchObject({ status: 2, stdout: '' });
  });
});
