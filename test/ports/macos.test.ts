// macOS cannot run here. This compiles and links its port against Apple's headers and libraries.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recipeFor } from '../../scripts/addon/gyp.js';
import { findPlaces } from '../../src/engine/native/places.js';
import { tempDir } from '../support/temp.js';
import { tool } from './support/tools.js';

const headers = createRequire(import.meta.url)('node-api-headers');

/**
 * On a Mac, whatever is undefined is left to be looked up at run time, so a misspelt function would
 * link. Here Node-API is defined instead, and every other import must be in Apple's libraries.
 */
function link(processor, more = '') {
  const dir = tempDir();
  const names = Object.values(headers.symbols.v8).flat();
  writeFileSync(
    join(dir, 'host.c'),
    `${names.map((name) => `void ${name}(void) {}`).join('\n')}\n${more}`,
  );
  const { sources, defines, cflags } = recipeFor('mac');
  const args = [
    ...['cc', '-target', `${processor}-macos.11.0`, '-shared', '-Werror'],
    ...cflags.filter((flag) => flag !== '-flto'), // Zig's linker for macOS has none.
    ...[...defines.map((definition) => `-D${definition}`), `-I${headers.include_dir}`],
    ...['-o', join(dir, 'idmint.dylib'), ...sources, join(dir, 'host.c')],
  ];
  const env = { ...process.env, ZIG_GLOBAL_CACHE_DIR: zigCache, ZIG_LOCAL_CACHE_DIR: zigCache };
  const { status, stderr } = spawnSync(tool('zig'), args, { env, encoding: 'utf8' });
  return { status, stderr };
}

const zigCache = join(process.env.IDMINT_STATE_DIR, 'zig'); // Removed after the last test.

test.each(['aarch64', 'x86_64'])('on %s it has no warning, and no unknown import', (processor) => {
  expect(link(processor)).toEqual({ status: 0, stderr: '' });
});

test('an import that only Linux has would be found', () => {
  const caller = '__attribute__((constructor)) void call(void) { getauxval(); }';
  expect(link('aarch64', `void getauxval(void); ${caller}`)).toEqual({
    status: 1,
    stderr: expect.stringContaining('undefined symbol: _getauxval'),
  });
});

test("the segment goes into the user's cache folder, and the store into their Library", () => {
  const [cache, home, temporary] = [tempDir(), tempDir(), tempDir()];
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  vi.stubEnv('HOME', home).stubEnv('TMPDIR', temporary).stubEnv('XDG_STATE_HOME', '');
  onTestFinished(() => {
    platform.mockRestore();
    vi.unstubAllEnvs();
  });
  const machine = { userFolder: () => `${cache}/` };

  const name = `idmint-${process.geteuid()}`;
  expect(findPlaces(undefined, machine)).toMatchObject({
    segment: [{ folder: `${cache}/${name}` }, { folder: `${temporary}/${name}` }],
    store: { folder: `${home}/Library/Application Support/idmint` },
  });
});
