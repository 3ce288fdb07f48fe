// The C core alone, quickly: its unit tests, and random runs of the allocator's model.
// test/faults/core.test.ts has the slow programs.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compilerWith, run } from './support/compile.js';
import { compileFlags, UNIT_TEST_FILES, UNIT_TEST_SOURCES } from './support/sources.js';

const outsideWindows = describe.skipIf(process.platform === 'win32');
const NOT_ON_WINDOWS = '(not on Windows, where the suite runs without a C compiler)';

outsideWindows(`the unit tests ${NOT_ON_WINDOWS}`, () => {
  const build = compilerWith(compileFlags);
  let program: string;
  beforeAll(() => {
    program = build(UNIT_TEST_SOURCES);
  }, 120_000);

  test.each(UNIT_TEST_FILES)('%s', (file) => {
    const names = readFileSync(file, 'utf8').match(/(?<=^TEST\(").*(?="\) {$)/gm);
    const { status, output } = run(program, file);
    expect(output.trim().split('\n').sort()).toEqual(names.map((name) => `passed: ${name}`).sort());
    expect(status).toBe(0);
  });
});

outsideWindows(`random interleavings of claimers with a step back ${NOT_ON_WINDOWS}`, () => {
  const build = compilerWith(() => ['-std=c11', '-O1']);
  const runModel = (variant: string) =>
    run(build(['test/native/allocator/model.c']), variant, '10000');

  test('keep uniqueness and order', () => {
    const { status, output } = runModel('real');
    expect(output).toMatch(/^(.+: 10000 runs hold\n){9}$/);
    expect(status).toBe(0);
  });

  test.each(['untagged', 'non-atomic'])('give a duplicate when the claim is %s', (variant) => {
    const { status, output } = runModel(variant);
    expect(output).toMatch(/: duplicate\n$/);
    expect(status).toBe(1);
  });
});
