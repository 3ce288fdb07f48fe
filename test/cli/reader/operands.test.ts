// Identifiers on the command line, in the place of an input.
import { expect, test } from 'vitest';
import { run } from '../in-process.js';
import { V4, V7 } from '../support.js';

const convert = (args, input = '') => run(['convert', '--to', 'uuid', ...args], { input });

test('each is a line, without its quotes', async () => {
  expect(await convert([`"${V7}"`, V4])).toMatchObject({ status: 0, lines: [V7, V4] });
});

test('a hyphen alone is standard input', async () => {
  expect(await convert(['-'], V7)).toMatchObject({ status: 0, lines: [V7] });
});

test('a bad one is reported with no line, and no hint unless it names a file', async () => {
  const { status, lines, stderr } = await convert([V7, 'oops']);
  expect([status, lines]).toEqual([1, [V7]]);
  expect(stderr).toMatch(/^idmint: [^;]*"oops"/);
  expect(stderr).not.toMatch(/line \d|put </);
});

test.for([
  [['-', V7], 'give either identifiers or -, not both'],
  [['--skip', '1', V7], '--skip does not apply to identifiers on the command line'],
  [['--rewrite', V7], '--rewrite does not apply to identifiers on the command line'],
])('%j is bad usage', async ([args, message]) => {
  expect(await convert(args)).toMatchObject({ status: 2, stderr: `idmint: ${message}\n` });
});
