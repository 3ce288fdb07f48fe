// macOS cannot run here. This compiles and links its port against Apple's headers and libraries.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compilerFlags, recipeFor } from '../../scripts/addon/gyp.js';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';

const headers = createRequire(import.meta.url)('node-api-headers');

function zig(...args) {
  const env = { ...process.env, ZIG_GLOBAL_CACHE_DIR: zigCache, ZIG_LOCAL_CACHE_DIR: zigCache };
  return spawnSync(tool('zig'), args, { env, encoding: 'utf8' });
}

/**
 * Compiles and links the addon, and returns the linker's complaints. On a Mac, whatever is undefined
 * is left to be looked up at run time, so a mistyped function would link. Here Node-API is defined
 * instead, and every other import must be in Apple's libraries. Zig lacks Apple's libc++, so the
 * imports with the mangled names of its `std`, `new` and `delete` are not checked.
 */
function link(processor, more = '') {
  const dir = tempDir();
  const target = ['-target', `${processor}-macos.11.0`];
  const recipe = recipeFor('mac');
  const objects = recipe.sources.map((source, i) => {
    const object = join(dir, `${i}.o`);
    // Zig's linker for macOS has no link-time optimisation.
    const flags = compilerFlags(recipe, source).filter((flag) => flag !== '-flto');
    const compiler = source.endsWith('.cc') ? 'c++' : 'cc';
    const result = zig(compiler, ...target, ...flags, '-Werror', '-c', '-o', object, source);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    return object;
  });

  const host = join(dir, 'host.c');
  const names = Object.values(headers.symbols.v8).flat();
  writeFileSync(host, `${names.map((name) => `void ${name}(void) {}`).join('\n')}\n${more}`);
  const { stderr } = zig('cc', ...target, '-shared', '-o', join(dir, 'addon'), ...objects, host);
  const ofLibcxx = /undefined symbol: (__Z(NK?St|n[wa]|d[la])|___cxa_pure_virtual)/;
  return stderr.split('\n').filter((line) => /^\S/.test(line) && !ofLibcxx.test(line));
}

const zigCache = join(process.env.IDMINT_STATE_DIR, 'zig'); // Removed after the last test.

test.each(['aarch64', 'x86_64'])('on %s it has no warning, and no unknown import', (processor) => {
  expect(link(processor)).toEqual([]);
});

test('an import that only Linux has would be found', () => {
  const caller = '__attribute__((constructor)) void call(void) { getauxval(); }';
  expect(link('aarch64', `void getauxval(void); ${caller}`)).toEqual([
    expect.stringContaining('undefined symbol: _getauxval'),
  ]);
});
