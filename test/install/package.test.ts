import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { brokenLinksIn, pagesIn } from '../support/manual.js';
import { clone, repository } from '../support/repository.js';
import { tempDir } from '../support/temp.js';
import { ANSWERS, installedProject, NATIVE, newProject, tarball } from './support/project.js';

function pathWithoutCompiler() {
  const bin = tempDir();
  execFileSync('sh', ['-ec', 'ln -s $(which node npm sh) .'], { cwd: bin });
  return { PATH: bin };
}

test.each([
  ['publint', ['--strict']],
  ['attw', []],
])('the tarball is clean under %s', (tool, flags) => {
  const { status, stdout } = spawnSync(resolve('node_modules/.bin', tool), [tarball, ...flags], {
    encoding: 'utf8',
  });
  expect(status, stdout).toBe(0);
});

test('the symbol check fails on a library that needs a newer glibc', () => {
  const library = join(tempDir(), 'new.node');
  const input = 'int pthread_once(); int call(void) { return pthread_once(0, 0); }';
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, '-xc', '-'], { input });
  const check = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'scripts/check-symbols.ts', library],
    { encoding: 'utf8' },
  );
  expect(check).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('pthread_once@GLIBC_2.34'),
  });
});

test('the tarball is under 1.5 MB', () => {
  expect(fs.statSync(tarball).size).toBeLessThan(1_500_000);
});

test('an installed package has the whole manual, and no dead link', () => {
  const installed = join(installedProject().dir, 'node_modules/idmint');
  expect(pagesIn(installed).map((page) => relative(installed, page))).toEqual(pagesIn('.'));
  expect(brokenLinksIn(installed)).toEqual([]);
});

test('the tarball needs no script and no compiler, at npm install and then at npm ci', () => {
  const { dir, run, expectAnswers } = newProject();
  const bare = pathWithoutCompiler();
  for (const install of [['install', '--ignore-scripts', tarball], ['ci']]) {
    run(['npm', ...install], bare);
    expectAnswers(['node', 'main.mjs'], NATIVE);
    expectAnswers(['node', 'main.cjs'], NATIVE);
    expect(run(['node_modules/.bin/idmint', 'v5', 'www.example.com', 'dns'], bare)).toBe(
      `${ANSWERS.v5}\n`,
    );
  }
  const { packages } = JSON.parse(fs.readFileSync(join(dir, 'package-lock.json'), 'utf8'));
  expect(packages['node_modules/idmint']).not.toHaveProperty('hasInstallScript');
  expect(Object.keys(packages['node_modules/idmint'].dependencies)).toEqual([
    '@noble/hashes',
    'ipaddr.js',
    'node-gyp-build',
  ]);
});

test('a git URL builds the addon', () => {
  const { run, expectAnswers } = newProject();
  run(['npm', 'install', '--prefer-offline', `git+file://${repository()}`]);
  expectAnswers(['node', 'main.mjs'], NATIVE);
});

test('postprepare, which a git install runs, goes on with a warning where nothing compiles', () => {
  const cwd = clone();
  fs.symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
  const env = { ...process.env, CC: 'false', CXX: 'false' };
  expect(spawnSync('npm', ['run', 'postprepare'], { cwd, env, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('the pure engine will run'),
  });
  expect(fs.existsSync(join(cwd, 'dist/esm/index.js'))).toBe(true);
});

test('an npm alias replaces uuid', () => {
  const { install, run } = newProject();
  install(`uuid@file:${tarball}`);
  const program = `import { status, v5 } from 'uuid'; console.log(v5('www.example.com', v5.DNS), status().engine)`;
  expect(run(['node', '--input-type=module', '-e', program])).toBe(`${ANSWERS.v5} native\n`);
});
