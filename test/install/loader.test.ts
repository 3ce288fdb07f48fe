// How the installed package finds its addon, and what it does with one that it must not load.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isCutShort } from '../../src/engine/native/loader/length.js';
import { ABI } from '../../src/engine/native/loader/package.js';
import { VERSION } from '../../src/version.js';
import { tempDir } from '../support/temp.js';
import { installedProject, NATIVE, newProject, OWN_ADDON, pureBecause } from './support/project.js';
import { stranger } from './support/stranger.js';

const addonOf = ({ dir }) => join(dir, 'node_modules/idmint', OWN_ADDON);
const tagAs = (libc) => (file) => fs.renameSync(file, file.replace(/node$/, `${libc}.node`));

test.each([
  ['removed', (file) => fs.rmSync(file), pureBecause('No native build was found')],
  ['cut short', (file) => fs.truncateSync(file, 20_000), pureBecause('is cut short')],
  ['overwritten', (file) => fs.writeFileSync(file, 'noise'.repeat(999)), pureBecause('ELF header')],
  ['tagged for another libc', tagAs('musl'), pureBecause('libc=glibc')],
  ['tagged for this libc', tagAs('glibc'), NATIVE],
])(
  'with the prebuild %s, the right engine runs and gives the known answers',
  (_, change, status) => {
    const project = installedProject();
    change(addonOf(project));
    project.expectAnswers(['node', 'main.mjs'], status);
  },
);

test.each([
  ['another version', 'idmint 0.0.1 1', false],
  ['another ABI', `idmint ${VERSION} 0`, false],
  ['this version', ABI, true],
])('IDMINT_PREBUILD names the addon of %s, with the abi "%s". Opened: %s', (_, abi, opened) => {
  const { library, wasOpened } = stranger(abi);
  const IDMINT_PREBUILD = tempDir();
  fs.cpSync(library, join(IDMINT_PREBUILD, OWN_ADDON));
  const { status } = JSON.parse(installedProject().run(['node', 'main.mjs'], { IDMINT_PREBUILD }));
  expect(status).toMatchObject(pureBecause('the addon cannot be loaded: IDMINT_PREBUILD'));
  expect(wasOpened()).toBe(opened);
});

test('a mistyped IDMINT_PREBUILD is named in the reason', () => {
  const status = pureBecause('IDMINT_PREBUILD: .*/no/such/folder');
  const mistyped = { IDMINT_PREBUILD: '/no/such/folder' };
  installedProject().expectAnswers(['node', 'main.mjs'], status, mistyped);
});

test('where addons are forbidden, the pure engine runs and says why', () => {
  const { expectAnswers } = installedProject();
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  for (const flags of [['--no-addons'], [permission, '--allow-fs-read=*']]) {
    expectAnswers(['node', ...flags, 'main.mjs'], pureBecause('loading addons is disabled'));
  }
});

test('a Node with no process.getBuiltinModule, such as 22.2, is native too', () => {
  const { write, expectAnswers } = installedProject();
  write('older.cjs', 'delete process.getBuiltinModule;');
  for (const main of ['main.mjs', 'main.cjs']) {
    expectAnswers(['node', '--require', './older.cjs', main], NATIVE);
  }
});

test.each([
  ['ELF', 'linux-arm64-gnu'],
  ['PE', 'win32-x64-msvc'],
  ['Mach-O', 'darwin-x64'],
  ['signed Mach-O', 'darwin-arm64'],
])('a real %s addon counts as cut short at any length but its own', (_, target) => {
  const { dir, install } = newProject();
  install('--force', `@napi-rs/uuid-${target}@0.2.2`);
  const file = join(dir, `node_modules/@napi-rs/uuid-${target}/uuid.${target}.node`);
  expect(isCutShort(file)).toBe(false);

  const { size } = fs.statSync(file);
  for (const length of [size - 1, size >> 1, 4096, 500, 100, 20, 3, 0]) {
    fs.truncateSync(file, length);
    expect(isCutShort(file), `${length} bytes`).toBe(true);
  }
});
