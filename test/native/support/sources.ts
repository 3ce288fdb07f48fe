// What the C test programs are built from. Paths are relative to the repository.
import { readdirSync, readFileSync } from 'node:fs';

/** All the addon's C that does not need Node, as on Linux. binding.gyp is the one list of sources. */
export const CORE_SOURCES = [
  ...readFileSync('binding.gyp', 'utf8').matchAll(/"(native\/[\w/]+\.c)"/g),
]
  .map(([, path]) => path)
  .filter((path) => !/binding|windows|macos/.test(path));

const TEST_SOURCES = readdirSync('test/native', { recursive: true, encoding: 'utf8' })
  .map((path) => `test/native/${path}`)
  .filter((path) => path.endsWith('.c'))
  .sort();

export const UNIT_TEST_FILES = TEST_SOURCES.filter((path) => path.endsWith('.test.c'));

/** The unit tests are one program, in which the fakes of this folder replace native/os/. */
export const UNIT_TEST_SOURCES = [
  ...CORE_SOURCES.filter((path) => !path.startsWith('native/os/')),
  ...TEST_SOURCES.filter((path) => path.includes('/support/')),
  ...UNIT_TEST_FILES,
];

/** An index beyond its array then ends the program. This needs no library. */
const CHECK_BOUNDS = ['-fsanitize=bounds', '-fsanitize-undefined-trap-on-error'];

/** For one of `UNIT_TEST_SOURCES`, or for linking them. */
export function compileFlags(source = ''): string[] {
  const hooks = source.startsWith('native/') ? ['-include', 'test/native/support/hooks.h'] : [];
  return ['-std=gnu11', '-pipe', ...CHECK_BOUNDS, '-Itest/native', '-Inative', ...hooks];
}
