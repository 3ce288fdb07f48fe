// Runs a built entry point as jest with jsdom does: in a realm of its own, which has no
// `TextEncoder` or `TextDecoder`, and where a `Buffer` is no instance of `Uint8Array`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';

/**
 * Tests that each function of the entry point `name` gives there what it gives here. `calls` has a
 * caller for each, which gets the function and returns something that does not vary.
 */
export function testInForeignRealm(name, calls) {
  const path = fileURLToPath(new URL(`../../dist/node/${name}.cjs`, import.meta.url));
  const require = createRequire(path);
  const there = {};
  const source = `(exports, require, __filename, __dirname) => {${readFileSync(path, 'utf8')}\n}`;
  runInNewContext(source, { process, crypto, Buffer })(there, require, path, dirname(path));

  test('every function is tried', () => {
    expect(Object.keys(calls).sort()).toEqual(Object.keys(there).sort());
  });

  test.for(Object.keys(calls))('%s works in a foreign realm', async (key) => {
    const outcome = async (entry) => structuredClone(await calls[key](entry[key]));
    expect(await outcome(there)).toEqual(await outcome(require(path)));
  });
}
