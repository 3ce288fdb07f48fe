// Follows docs/migrating.md with each package manager, in a project that already has a lockfile.
import * as fs from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';
import { newProject, tarball } from './support/project.js';

/** The language and the text of each block of code under a heading. */
function stepsUnder(heading) {
  const page = fs.readFileSync('docs/migrating.md', 'utf8');
  const section = page.split(`#### ${heading}\n`)[1].split(/^#/m)[0];
  return [...section.matchAll(/```(\w+)\n(.*?)```/gs)].map(([, ...step]) => step);
}

/** node-cron has a uuid 8 of its own, and tempfile has uuid 3. */
const DEPENDENCIES = { 'node-cron': '3.0.3', tempfile: '3.0.0', uuid: '^11.0.0' };

const WHO_HAS_WHICH = `
  const { createRequire } = require('node:module');
  const engineFor = (file) => createRequire(file)('uuid').status?.().engine ?? 'uuid';
  const users = [__filename, require.resolve('node-cron'), require.resolve('tempfile')];
  console.log(users.map(engineFor).join());`;

test.each([
  ['npm', 'npm', 'npm ci'],
  ['pnpm', 'pnpm', 'pnpm install --frozen-lockfile'],
  ['Yarn', 'classicYarn', 'yarn install --frozen-lockfile'],
  ['Yarn', 'yarn', 'yarn install --immutable'],
  ['Bun', 'bun', 'bun install --frozen-lockfile'],
] as const)(
  'the steps for %s replace uuid 8 and later, with %s',
  (heading, which, fromLockfile) => {
    const manager = heading.toLowerCase();
    const { dir, write, run } = newProject();
    const [bin, home] = [tempDir(), tempDir()];
    fs.symlinkSync(tool(which), join(bin, manager));
    const registry = run(['npm', 'config', 'get', 'registry']).trim();
    const env = {
      PATH: bin + delimiter + process.env.PATH,
      CI: undefined, // Some managers would refuse to change the lockfile.
      DO_NOT_TRACK: '1',
      npm_config_prefer_offline: 'true',
      XDG_CACHE_HOME: home,
      XDG_DATA_HOME: home,
      BUN_INSTALL_CACHE_DIR: home,
      ...(which === 'classicYarn' && { YARN_REGISTRY: registry }),
      ...(which === 'yarn' && {
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_ENABLE_TELEMETRY: '0',
        YARN_GLOBAL_FOLDER: home,
      }),
    };
    const shell = (script) => run(['sh', '-ec', script], env);
    const engines = () => shell(`${which === 'yarn' ? 'yarn ' : ''}node who.cjs`).trim();
    const manifest = () => JSON.parse(fs.readFileSync(join(dir, 'package.json'), 'utf8'));
    const follow = {
      sh: shell,
      json: (text) => write('package.json', JSON.stringify({ ...manifest(), ...JSON.parse(text) })),
      yaml: (text) => write('pnpm-workspace.yaml', text),
    };

    write('who.cjs', WHO_HAS_WHICH);
    follow.json(JSON.stringify({ dependencies: DEPENDENCIES }));
    shell(`${manager} install`);
    expect(engines()).toBe('uuid,uuid,uuid');

    fs.copyFileSync(tarball, join(dir, basename(tarball)));
    for (const [language, text] of stepsUnder(heading)) follow[language](text);
    expect(engines()).toBe('native,native,uuid');

    shell(`rm -rf node_modules .pnp.*; ${fromLockfile}`);
    expect(engines()).toBe('native,native,uuid');
  },
);
