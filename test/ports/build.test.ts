// The scripts that build, check and pack the addons, each in a copy of the checkout.
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addonOf, TARGETS, THIS_TARGET } from '../../scripts/addon/targets.js';
import { tempDir } from '../support/temp.js';

function checkout(...more) {
  const dir = tempDir();
  const parts = ['binding.gyp', 'package.json', 'prebuilds', 'scripts', 'native', 'src', ...more];
  for (const part of parts) fs.cpSync(part, join(dir, part), { recursive: true });
  fs.symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
  const run = (script, args = [], changes = {}) =>
    spawnSync(process.execPath, ['--import', 'tsx', `scripts/${script}.ts`, ...args], {
      cwd: dir,
      env: { ...process.env, ...changes },
      encoding: 'utf8',
    });
  return { run, path: (name) => join(dir, name) };
}

const saying = (status, words) => ({ status, stderr: expect.stringContaining(words) });

test('an addon that compiles but crashes is dropped, and so is one of another name', () => {
  const { run, path } = checkout();
  const crash = '__attribute__((constructor)) static void crash(void) { __builtin_trap(); }\n';
  fs.appendFileSync(path('native/binding/module.cc'), crash);
  const stale = path('prebuilds/linux-arm64/idmint.glibc.node');
  fs.writeFileSync(stale, '');

  expect(run('build-addon', ['--optional'], { CFLAGS: '-O0 -fno-lto' })).toMatchObject(
    saying(0, 'so the pure engine will run: it compiled, but its trial ended with SIG'),
  );
  expect([path(addonOf(THIS_TARGET)), stale].filter(fs.existsSync)).toEqual([]);
});

// In C++17, libstdc++ leaves std::string to its shared library, as GCC's next does in C++20 too.
describe('where the compiler does not bring std::string along', () => {
  const flags = { CFLAGS: '-O0 -fno-lto', CXXFLAGS: '-std=c++17' };

  test('the addon has its own', () => {
    expect(checkout().run('build-addon', [], flags)).toMatchObject({ status: 0 });
  });

  test("an addon that would borrow Node's is dropped", () => {
    const { run, path } = checkout();
    const runtime = path('native/binding/runtime.cc');
    fs.writeFileSync(runtime, fs.readFileSync(runtime, 'utf8').replace(/^template class .*/gm, ''));
    expect(run('build-addon', [], flags)).toMatchObject(saying(1, 'runtime.cc must define _ZNSt'));
    expect(fs.existsSync(path(addonOf(THIS_TARGET)))).toBe(false);
  });
});

test.each([
  ['freebsd-x64', {}, 'there is no such port'],
  ['darwin-arm64', {}, 'it can be built only on darwin'],
  ['win32-x64', { PATH: '/nowhere' }, 'it needs mingw-w64'],
])('a build for %s says why it cannot be made', (target, env, why) => {
  const { run } = checkout();
  expect(run('build-addon', [target], env)).toMatchObject(saying(1, why));
  expect(run('build-addon', ['--optional', target], env)).toMatchObject(saying(0, why));
});

test.each([
  ['fcntl64', 'musl has no fcntl64'],
  ['fstat', 'glibc 2.28 has no fstat'],
  ['realpath', "glibc's oldest realpath is other code"],
])('the symbol check refuses a call of %s', (name, why) => {
  const { run, path } = checkout();
  const input = `void ${name}(void); void call(void) { ${name}(); }`;
  execFileSync('cc', ['-shared', '-nostdlib', '-o', path('library'), '-xc', '-'], { input });
  expect(run('check-symbols', ['library'])).toMatchObject(saying(1, why));
});

test('a release is packed only with all five addons, and fits its limit', () => {
  const { run, path } = checkout('dist');
  const tarballs = () => fs.readdirSync(path('.')).filter((name) => name.endsWith('.tgz'));
  expect(run('pack-release')).toMatchObject(saying(1, 'darwin-x64/idmint.node is missing'));
  expect(tarballs()).toEqual([]);

  // Only a Mac builds its addons, so Linux's stand in for their size.
  for (const target of TARGETS.filter((name) => name.startsWith('darwin'))) {
    fs.mkdirSync(dirname(path(addonOf(target))));
    fs.copyFileSync(addonOf(target.replace('darwin', 'linux')), path(addonOf(target)));
  }
  expect(run('pack-release')).toMatchObject({ status: 0, stderr: '' });
  expect(tarballs()).toHaveLength(1);
});
