// The C core alone: the programs in test/native/.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';

// binding.gyp is the one list of sources.
const CORE = readFileSync('binding.gyp', 'utf8')
  .match(/(?<=")native\/[\w/]+\.c(?=")/g)
  .filter((path) => !/binding|windows|macos/.test(path));
const WRAP = '-Wl,--wrap=os_now';
const UNDEFINED = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

function build(program, flags, compiler = 'cc') {
  const binary = join(tempDir(), basename(program));
  const strict = ['-std=c11', '-O2', '-g', '-Wall', '-Wextra', '-Werror', '-pthread'];
  execFileSync(compiler, [...strict, '-o', binary, `test/native/${program}.c`, ...flags]);
  return binary;
}

function run(...[command, ...args]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8' });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

// The sanitizers of GCC 12 cannot cope with the wide address randomisation of newer kernels.
const sanitized = (...command) => run('setarch', '-R', ...command);
const CLEAN = { status: 0, output: '400000 UUIDs, 0 duplicates\n' };

describe('threads under a clock that steps at random', () => {
  test.each([
    ['ThreadSanitizer', ['-fsanitize=thread']],
    ['AddressSanitizer and UBSan', UNDEFINED],
  ])('make no duplicate under %s', (_, flags) => {
    const stress = build('generate/stress', [...CORE, WRAP, ...flags]);
    for (const seed of ['1', '2', '3']) expect(sanitized(stress, tempDir(), seed)).toEqual(CLEAN);
  });
});

test('the tuned routines match their twins under AddressSanitizer and UBSan', () => {
  const hasSha = /\bsha(_ni|1)\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));
  expect(sanitized(build('routines/routines', [...CORE, ...UNDEFINED]))).toEqual({
    status: 0,
    output: `hex tuned, SHA-1 ${hasSha ? 'tuned' : 'portable'}: same\n`,
  });
});

const CLOCK_CACHE = {
  status: 0,
  output: [
    'a sleep',
    'a stop',
    'a move to another core',
    'a step of the clock',
    'a counter that jumps, goes back or stands still',
  ]
    .map((disturbance) => `true after ${disturbance}\n`)
    .join(''),
};

test('the clock cache keeps times true', () => {
  expect(run(build('allocator/clock_cache', [...CORE, WRAP]))).toEqual(CLOCK_CACHE);
});

test('only a busy thread waits after a lost swap, and every wait ends', () => {
  expect(run(build('allocator/backoff', [])).output.trim().split('\n')).toEqual([
    'straight after a loss: 30 readings',
    'after other work: 0 readings',
    'with no counter to trust: 0 readings',
    'on a counter that stands still: 3000 readings',
    'on a counter that goes back: 1 readings',
  ]);
});

describe('on arm64, under qemu-user', () => {
  const cross = (program, flags) =>
    build(program, [...CORE, '-static', ...flags], 'aarch64-linux-gnu-gcc');

  test('the NEON and SHA-1 routines match their twins', () => {
    const result = run('qemu-aarch64', '-cpu', 'max', cross('routines/routines', []));
    expect(result).toEqual({ status: 0, output: 'hex tuned, SHA-1 tuned: same\n' });
  });

  test('the clock cache keeps times true', () => {
    expect(run('qemu-aarch64', cross('allocator/clock_cache', [WRAP]))).toEqual(CLOCK_CACHE);
  });

  test('threads make no duplicate', () => {
    expect(run('qemu-aarch64', cross('generate/stress', [WRAP]), tempDir(), '1')).toEqual(CLEAN);
  });
});

describe('every interleaving of two or three claimers with a step back', () => {
  test('keeps uniqueness and order', () => {
    const { status, output } = run(build('allocator/model', []));
    expect(output).toMatch(/^(.+: \d{4,} states hold\n){9}$/);
    expect(status).toBe(0);
  }, 900_000); // It visits 17 million states.

  test.each(['untagged', 'non-atomic'])('finds a duplicate when the claim is %s', (variant) => {
    const { status, output } = run(build('allocator/model', []), variant);
    expect(output).toMatch(/: duplicate\n$/);
    expect(status).toBe(1);
  });
});
