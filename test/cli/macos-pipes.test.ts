// What macOS promises of pipes, with a command that is told that it runs there.
import { expect, test } from 'vitest';
import { idmint } from './support.js';

/** Has standard output pass for a pipe, on Windows too, and `write` take the place of its writes. */
const onMacOs = (write) => ({
  env: { IDMINT_ENGINE: 'pure' },
  preload: `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    const { fstatSync, writeSync } = fs;
    fs.fstatSync = (fd) => (fd === 1 ? { isFIFO: () => true } : fstatSync(fd));
    fs.writeSync = (fd, bytes) => (fd === 1 ? (${write})(bytes) : writeSync(fd, bytes));
    syncBuiltinESMExports();`,
});

test('a pipe gets whole lines in at most 512 bytes', async () => {
  const listLengths = "(bytes) => (writeSync(2, bytes.length + ' '), bytes.length)";
  const { stderr } = await idmint('v4 -n 30', onMacOs(listLengths));
  expect(stderr.trim().split(' ').map(Number)).toEqual([13 * 37, 13 * 37, 4 * 37]);
});

test.each([
  ['ENOTCONN', 0],
  ['EIO', 1],
])('a write that fails with %s ends the command with the status %i', async (code, status) => {
  const fail = `() => { throw Object.assign(new Error('${code}'), { code: '${code}' }); }`;
  expect(await idmint('v4', onMacOs(fail))).toMatchObject({ status });
});
