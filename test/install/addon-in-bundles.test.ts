// How a bundle for Node finds its addon, and where it must not look.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { build as rolldown } from 'rolldown';
import { describe, expect, test } from 'vitest';
import { ABI } from '../../src/engine/native/loader/package.js';
import { VERSION } from '../../src/version.js';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';
import {
  installedProject,
  NATIVE,
  NOT_IN_BUNDLE,
  newProject,
  OWN_ADDON,
  OWN_TARGET,
  pureBecause,
  tarball,
} from './support/project.js';
import { stranger } from './support/stranger.js';

const COPY = `idmint.${OWN_TARGET}.node`;
const PURE = { ...NOT_IN_BUNDLE, order: 'clock' };
const STRANGER = pureBecause('belongs to another package or version');
const FORMATS = [
  ['esm', 'main.mjs'],
  ['cjs', 'main.cjs'],
];

const packageIn = ({ dir }) => join(dir, 'node_modules/idmint');
const copyAddon = (project, folder) =>
  project.run(['node', 'node_modules/idmint/dist/cli/main.js', 'copy-addon', folder]);

/** Bundles a program into `folder`, which by default has no node_modules within reach. */
function esbuild(project, format, main, folder = tempDir(), options = {}) {
  const outfile = join(folder, main);
  const { warnings } = buildSync({
    absWorkingDir: project.dir,
    entryPoints: [main],
    outfile,
    bundle: true,
    platform: 'node',
    format,
    ...options,
  });
  expect(warnings).toEqual([]);
  return { folder, command: ['node', outfile] };
}

describe.each(FORMATS)('an esbuild bundle as %s', (format, main) => {
  const bundle = (project, ...rest) => esbuild(project, format, main, ...rest);

  test('is native when the package is external', () => {
    const project = installedProject();
    const { command } = bundle(project, join(project.dir, 'out'), { external: ['idmint'] });
    project.expectAnswers(command, NATIVE);
  });

  test('finds this version of the package where its own file could resolve it', () => {
    const project = installedProject();
    const { command } = bundle(project, join(project.dir, 'out/deep'));
    project.expectAnswers(command, NATIVE);

    const alias = join(project.dir, 'node_modules/uuid');
    fs.renameSync(packageIn(project), alias);
    project.expectAnswers(command, NATIVE);

    project.write('node_modules/uuid/package.json', '{ "name": "idmint", "version": "0.0.1" }');
    project.expectAnswers(command, PURE);
  });

  test('finds the addon that IDMINT_PREBUILD names, or whose folder or package it names', () => {
    const project = installedProject();
    const { command } = bundle(project);
    const copies = tempDir();
    copyAddon(project, copies);
    for (const IDMINT_PREBUILD of [join(copies, COPY), copies, packageIn(project)]) {
      project.expectAnswers(command, NATIVE, { IDMINT_PREBUILD });
    }
  });

  test('finds the copy beside it, also when started through a link', () => {
    const project = installedProject();
    const { folder, command } = bundle(project);
    copyAddon(project, folder);
    project.expectAnswers(command, NATIVE);

    const link = join(tempDir(), main);
    fs.symlinkSync(command[1], link);
    project.expectAnswers(['node', link], NATIVE);
  });

  test('takes nothing from the working directory, even when it is run from standard input', () => {
    const project = installedProject();
    const { command } = bundle(project);
    copyAddon(project, '.');
    fs.cpSync(join(packageIn(project), OWN_ADDON), join(project.dir, OWN_ADDON));
    project.expectAnswers(command, PURE);

    const type = format === 'esm' ? 'module' : 'commonjs';
    project.expectAnswers(['sh', '-c', `node --input-type=${type} < "$0"`, command[1]], PURE);
  });

  test("opens no stranger's file, and skips it for an addon of its own", () => {
    const project = installedProject();
    const { library, wasOpened } = stranger('idmint 0.0.1 1');
    const { folder, command } = bundle(project);
    project.expectAnswers(command, STRANGER, { IDMINT_PREBUILD: library });

    fs.cpSync(library, join(folder, COPY));
    project.expectAnswers(command, STRANGER);

    fs.symlinkSync(join(project.dir, 'node_modules'), join(folder, 'node_modules'));
    project.expectAnswers(command, NATIVE);
    expect(wasOpened()).toBe(false);
  });

  test.each([
    ['has another ABI number', () => fs.readFileSync(stranger(`idmint ${VERSION} 1`).library)],
    ['has a longer ABI number', () => fs.readFileSync(stranger(`${ABI}0`).library)],
    ['has the right ABI, but is no addon', () => fs.readFileSync(stranger(ABI).library)],
    ['has the right ABI, but is no library', () => `${ABI}\0`.repeat(999)],
    ['is cut short', () => fs.readFileSync(OWN_ADDON).subarray(0, -1)],
  ])('a copy that %s does not hide the package', (_, content) => {
    const project = installedProject();
    const { folder, command } = bundle(project);
    fs.writeFileSync(join(folder, COPY), content());
    project.expectAnswers(command, pureBecause(COPY));

    fs.symlinkSync(join(project.dir, 'node_modules'), join(folder, 'node_modules'));
    project.expectAnswers(command, NATIVE);
  });

  test('names a wrong IDMINT_PREBUILD in its reason, whether or not it finds another addon', () => {
    const project = installedProject();
    const { folder, command } = bundle(project);
    const mistyped = { IDMINT_PREBUILD: '/no/such/folder' };
    const reason = expect.stringMatching('IDMINT_PREBUILD: .*/no/such/folder');
    project.expectAnswers(command, { engine: 'pure', reason }, mistyped);
    copyAddon(project, folder);
    project.expectAnswers(command, { ...NATIVE, reason }, mistyped);
  });
});

test.each([
  ['in chunks of their own', { splitting: true, chunkNames: 'chunks/deep/[hash]' }, 1],
  ['in each entry point', {}, 2],
])('minified and %s, the loaders in subfolders get copies', (_, options, count) => {
  const project = installedProject();
  const mains = ['api/main', 'jobs/nightly/main'];
  for (const main of mains) {
    const source = fs.readFileSync(join(project.dir, 'main.mjs'), 'utf8');
    project.write(`src/${main}.mjs`, source.replace('./known', `${project.dir}/known`));
  }
  const outdir = tempDir();
  const common = { absWorkingDir: project.dir, bundle: true, minify: true, format: 'esm' };
  buildSync({
    ...common,
    ...options,
    entryPoints: mains.map((main) => `src/${main}.mjs`),
    platform: 'node',
    outdir,
    outExtension: { '.js': '.mjs' },
  });
  buildSync({ ...common, entryPoints: ['main.mjs'], outdir: join(outdir, 'public') });
  const commands = mains.map((main) => ['node', join(outdir, `${main}.mjs`)]);
  for (const command of commands) project.expectAnswers(command, PURE);

  const copies = copyAddon(project, outdir).split('\n');
  expect(copies.filter((copy) => copy.endsWith(COPY))).toHaveLength(1 + count);
  expect(fs.readdirSync(join(outdir, 'public'))).toEqual(['main.js']);
  for (const command of commands) project.expectAnswers(command, NATIVE);
});

test.each([
  ['another package', { name: 'other', version: VERSION }],
  ['another version', { name: 'idmint', version: '0.0.1' }],
  ['a folder whose addon only claims to be ours', {}],
])('a bundle that lands inside %s does not even open its addon', (_, manifest) => {
  const { name = 'idmint', version = VERSION } = manifest;
  const project = installedProject();
  const { library, wasOpened } = stranger(`${name} ${version} 1`);
  const host = tempDir();
  fs.writeFileSync(join(host, 'package.json'), JSON.stringify(manifest));
  fs.cpSync(library, join(host, OWN_ADDON));

  const { command } = esbuild(
    project,
    'esm',
    'main.mjs',
    join(host, 'dist/esm/engine/native/loader'),
  );
  project.expectAnswers(command, STRANGER);
  expect(wasOpened()).toBe(false);
});

/** The program is pure until the addon is copied into its folder. The package is gone by then. */
function expectCopyToServe(project, folder, command) {
  const copies = tempDir();
  copyAddon(project, copies);
  fs.renameSync(packageIn(project), join(tempDir(), 'gone'));
  project.expectAnswers(command, PURE);
  fs.cpSync(copies, folder, { recursive: true });
  project.expectAnswers(command, NATIVE);
}

test.each(FORMATS)('a Rolldown bundle as %s finds the copy beside it', async (format, main) => {
  const project = installedProject();
  const folder = tempDir();
  const file = join(folder, main);
  await rolldown({ cwd: project.dir, input: main, platform: 'node', output: { format, file } });
  expectCopyToServe(project, folder, ['node', file]);
});

describe('built by Bun', () => {
  function build(project, ...flags) {
    project.run([tool('bun'), 'build', ...flags]);
  }

  test.each(FORMATS)('a bundle as %s finds the copy beside it', (format, main) => {
    const project = installedProject();
    const folder = tempDir();
    const file = join(folder, main);
    build(project, main, '--target=node', `--format=${format}`, `--outfile=${file}`);
    expectCopyToServe(project, folder, ['node', file]);
  });

  test("a bundle that has the source's path in it still finds the copy after an upgrade there", () => {
    const project = installedProject();
    const folder = tempDir();
    const file = join(folder, 'main.cjs');
    build(project, 'main.cjs', '--target=node', '--format=cjs', `--outfile=${file}`);
    expect(fs.readFileSync(file, 'utf8')).toContain(packageIn(project));
    copyAddon(project, folder);
    project.write('node_modules/idmint/package.json', '{ "name": "idmint", "version": "9.0.0" }');
    project.write(join('node_modules/idmint', OWN_ADDON), 'the addon of 9.0.0');
    project.expectAnswers(['node', file], NATIVE);
  });

  test('an executable finds the copy beside it, and no package in the working directory', () => {
    const project = installedProject();
    const folder = tempDir();
    const file = join(folder, 'app');
    build(project, 'main.mjs', '--compile', `--outfile=${file}`);
    project.expectAnswers([file], PURE);
    expectCopyToServe(project, folder, [file]);
  });
});

test("Node's single executable finds the copy beside it, and no package in the working directory", () => {
  const project = newProject();
  project.install(tarball, 'postject@1.0.0-alpha.6');
  const { command } = esbuild(project, 'cjs', 'main.cjs');
  project.write('sea.json', JSON.stringify({ main: command[1], output: 'sea.blob' }));
  project.run(['node', '--experimental-sea-config', 'sea.json']);

  const folder = tempDir();
  const file = join(folder, 'app');
  fs.copyFileSync(process.execPath, file);
  const fuse = ['--sentinel-fuse', 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'];
  project.run(['node_modules/.bin/postject', file, 'NODE_SEA_BLOB', 'sea.blob', ...fuse]);
  project.expectAnswers([file], PURE);
  expectCopyToServe(project, folder, [file]);
});

test('on a machine that the package has no addon for, copy-addon copies the others and says so', () => {
  const project = installedProject();
  const prebuilds = join(packageIn(project), 'prebuilds');
  const copy = () => project.run(['sh', '-c', 'node_modules/.bin/idmint copy-addon out 2>&1']);
  fs.renameSync(join(prebuilds, OWN_TARGET), join(prebuilds, 'other-system'));
  expect(copy()).toMatch(/will run the pure engine\n.*idmint\.other-system\.node\n/s);

  fs.rmSync(prebuilds, { recursive: true });
  expect(copy).toThrow('has no addon to copy');
});
