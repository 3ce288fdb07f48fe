// The C core alone: the slow programs in test/native/.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compilerWith, run } from '../native/support/compile.js';
import { CORE_SOURCES } from '../native/support/sources.js';
import { tempDir } from '../support/temp.js';

const STRICT = ['-std=c11', '-O2', '-Wall', '-Wextra', '-Werror', '-pthread'];
const WRAP = '-Wl,--wrap=os_now';

const plain = compilerWith(() => STRICT);
const forArm64 = compilerWith(() => [...STRICT, '-static'], 'aarch64-linux-gnu-gcc');
const withSanitizers = (names) =>
  compilerWith(() => [...STRICT, '-O1', '-g1', `-fsanitize=${names}`, '-fno-sanitize-recover=all']);
const withThreadSanitizer = withSanitizers('thread');
const withAddressSanitizer = withSanitizers('address,undefined');

const withCore = (program) => [`test/native/${program}.c`, ...CORE_SOURCES];

// The sanitizers of GCC 12 cannot cope with the wide address randomisation of newer kernels.
const sanitized = (...command) => run('setarch', '-R', ...command);
const CLEAN = { status: 0, output: '400000 UUIDs, 0 duplicates\n' };

describe('threads under a clock that steps at random', () => {
  test.each([
    ['ThreadSanitizer', withThreadSanitizer],
    ['AddressSanitizer and UBSan', withAddressSanitizer],
  ])('make no duplicate under %s', (_, build) => {
    const stress = build(withCore('generate/stress'), [WRAP]);
    for (const seed of ['1', '2', '3']) expect(sanitized(stress, tempDir(), seed)).toEqual(CLEAN);
  });
});

test('the tuned routines match their twins under AddressSanitizer and UBSan', () => {
  const hasSha = /\bsha(_ni|1)\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));
  expect(sanitized(withAddressSanitizer(withCore('routines/routines')))).toEqual({
    status: 0,
    output: `hex tuned, SHA-1 ${hasSha ? 'tuned' : 'portable'}: same\n`,
  });
});

const CLOCK_CACHE = {
  status: 0,
  output: ['a sleep', 'a stop', 'a move to another core', 'a step of the clock']
    .map((disturbance) => `true after ${disturbance}\n`)
    .join(''),
};

test('the clock cache keeps times true', () => {
  expect(run(plain(withCore('allocator/clock_cache'), [WRAP]))).toEqual(CLOCK_CACHE);
});

describe('on arm64, under qemu-user', () => {
  test('the NEON and SHA-1 routines match their twins', () => {
    const result = run('qemu-aarch64', '-cpu', 'max', forArm64(withCore('routines/routines')));
    expect(result).toEqual({ status: 0, output: 'hex tuned, SHA-1 tuned: same\n' });
  });

  test('the clock cache keeps times true', () => {
    const program = forArm64(withCore('allocator/clock_cache'), [WRAP]);
    expect(run('qemu-aarch64', program)).toEqual(CLOCK_CACHE);
  });

  test('threads make no duplicate', () => {
    const stress = forArm64(withCore('generate/stress'), [WRAP]);
    expect(run('qemu-aarch64', stress, tempDir(), '1')).toEqual(CLEAN);
  });
});

describe('every interleaving of two or three claimers with a step back', () => {
  const runModel = (variant) => run(plain(['test/native/allocator/model.c']), variant);

  test('keeps uniqueness and order', () => {
    const { status, output } = runModel('real');
    expect(output).toMatch(/^(.+: \d{4,} states hold\n){9}$/);
    expect(status).toBe(0);
  }, 900_000); // It visits 17 million states.

  test.each(['untagged', 'non-atomic'])('finds a duplicate when the claim is %s', (variant) => {
    const { status, output } = runModel(variant);
    expect(output).toMatch(/: duplicate\n$/);
    expect(status).toBe(1);
  });
});
