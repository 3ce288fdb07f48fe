// npm 11 warns of a `prepare` script in a tarball, and npm 10 runs it when told to run none. So the
// package has none. `npm ci` and `npm install` in a clone build with `postprepare` instead. For a git
// URL, npm runs that install only because the package has a `prepack`.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { addonOf, TARGETS } from '../../scripts/addon/targets.js';
import { clone } from '../support/repository.js';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';

const [NPM_10, NPM_11] = ['10.9.4', '11.19.1'];

/** Runs a command, for which `npm` is the given release. */
function runWith(npm, cwd, [command, ...args], changes = {}) {
  const bin = tempDir();
  fs.symlinkSync(tool('npm', npm), join(bin, 'npm'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, ...changes };
  return spawnSync(command, args, { cwd, env, encoding: 'utf8' });
}

/** A clone with its dependencies, and with `scripts` added. */
function checkout(scripts = {}) {
  const dir = clone();
  fs.symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
  const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  Object.assign(manifest.scripts, scripts);
  fs.writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest));
  return dir;
}

/** Packs a release with npm 10. Each addon is a stand-in that holds the name of its target. */
function packRelease(dir) {
  fs.cpSync('dist', join(dir, 'dist'), { recursive: true });
  for (const target of TARGETS) {
    fs.mkdirSync(join(dir, 'prebuilds', target));
    fs.writeFileSync(join(dir, addonOf(target)), target);
  }
  return runWith(NPM_10, dir, ['node', '--import', 'tsx', 'scripts/pack-release.ts']);
}

const tarballsIn = (dir) => fs.readdirSync(dir).filter((name) => name.endsWith('.tgz'));

/** Installs the tarball that is in `dir` with npm 11, in an empty project. */
function install(dir) {
  const project = tempDir();
  fs.writeFileSync(join(project, 'package.json'), '{}');
  const command = [
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    join(dir, ...tarballsIn(dir)),
  ];
  const quiet = { npm_config_update_notifier: 'false', npm_config_loglevel: 'warn' };
  const { status, stderr } = runWith(NPM_11, project, command, quiet);
  expect(status, stderr).toBe(0);
  const warnings = stderr.replace(/^npm warn Unknown \w+ config .*\n/gm, ''); // The machine's own.
  return { warnings, path: (file) => join(project, 'node_modules/idmint', file) };
}

test('`npm pack` builds a fresh clone, and its tarball installs with no warning', () => {
  const dir = checkout();
  const noCompiler = { CC: 'false', CXX: 'false' }; // The addon takes long, and plays no part.
  expect(runWith(NPM_11, dir, ['npm', 'pack'], noCompiler)).toMatchObject({ status: 0 });
  const { warnings, path } = install(dir);
  expect(warnings).toBe('');
  expect(fs.existsSync(path('dist/node/index.js'))).toBe(true);
});

test('a release has the very addons that it was given, and installs with no warning', () => {
  const dir = checkout();
  expect(packRelease(dir)).toMatchObject({ status: 0 });
  const { warnings, path } = install(dir);
  expect(warnings).toBe('');
  expect(TARGETS.map((target) => fs.readFileSync(path(addonOf(target)), 'utf8'))).toEqual(TARGETS);
});

test('a release is refused if a script replaces an addon while it is packed', () => {
  const dir = checkout({ prepare: `echo other > ${addonOf('linux-x64')}` });
  expect(packRelease(dir)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('linux-x64/idmint.node changed while it was packed'),
  });
  expect(tarballsIn(dir)).toEqual([]);
});

test('a `prepare` script would bring the warning', () => {
  const dir = checkout({ prepare: 'true' });
  packRelease(dir);
  expect(install(dir).warnings).toContain('prepare');
});
