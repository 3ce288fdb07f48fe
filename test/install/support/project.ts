// A new user's project, outside the checkout.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, inject } from 'vitest';
import { OFFLINE } from '../../support/offline.js';
import { tempDir } from '../../support/temp.js';

export const tarball = inject('tarball');
export const OWN_TARGET = `${process.platform}-${process.arch}`;
export const OWN_ADDON = `prebuilds/${OWN_TARGET}/idmint.node`;

export const NATIVE = { engine: 'native', shared: true, order: 'machine' };
export const pureBecause = (reason) => ({
  engine: 'pure',
  shared: false,
  reason: expect.stringMatching(reason),
});

export const NOT_IN_BUNDLE = pureBecause('this bundle does not hold it');
export const NOT_NODE = pureBecause('never loads the addon');

export const ANSWERS = {
  v1: 'c232ab00-9414-11ec-b3c8-9f6bdeced846',
  v3: '5df41881-3aed-3515-88a7-2f4a814cf09e',
  v5: '2ed6657d-e927-568b-95e1-2665a8aea6a2',
  v6: '1ec9414c-232a-6b00-b3c8-9f6bdeced846',
  v8: '5c146b14-3c52-8afd-938a-375d0df1fbf6',
  versions: [1, 4, 6, 7],
  rising: true,
  filled: 5000,
  oid: '2.25.329800735698586629295641978511506172918',
  ula: 'fd5a:5c39:fc1::/48',
  soGuid: 'km://example.com/-rn/23209',
  generated: [true, true, true],
};

const ENTRIES = ['idmint', 'idmint/oid', 'idmint/ula', 'idmint/so-guid'];
const REQUIRE_ANSWERS = `require('./known-answers.cjs')(${ENTRIES.map((entry) => `require('${entry}')`)})`;

const PROGRAMS = {
  'package.json': '{ "name": "user", "private": true }',
  'main.cjs': `console.log(JSON.stringify(${REQUIRE_ANSWERS}));`,
  'main.mjs': `${ENTRIES.map((entry, i) => `import * as entry${i} from '${entry}';`).join('\n')}
    import knownAnswers from './known-answers.cjs';
    console.log(JSON.stringify(knownAnswers(${ENTRIES.map((_, i) => `entry${i}`)})));`,
};

/** The variables that `npm run` and vitest add are not part of a user's shell. */
function userEnvironment() {
  const isOurs = (name) =>
    /^(npm_(?!config_)|npm_config_local_prefix|VITEST|NODE_ENV|IDMINT_)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  const PATH = env.PATH.split(':')
    .filter((dir) => !dir.includes('node_modules'))
    .join(':');
  const quiet = { npm_config_audit: 'false', npm_config_update_notifier: 'false' };
  return { ...env, ...quiet, PATH };
}

export function newProject(root = tempDir()) {
  const dir = join(root, 'project');
  const home = mkdtempSync(join(root, 'state-'));
  function write(name, content) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  for (const [name, content] of Object.entries(PROGRAMS)) write(name, content);
  copyFileSync('test/install/support/known-answers.cjs', join(dir, 'known-answers.cjs'));

  function run([command, ...args], changes = {}) {
    const env = { ...userEnvironment(), IDMINT_STATE_DIR: home, DENO_DIR: home, ...changes };
    const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
      cwd: dir,
      env,
      encoding: 'utf8',
    });
    if (status !== 0)
      throw error ?? new Error(`${command} ended with ${signal ?? status}\n${stdout}${stderr}`);
    return stdout;
  }

  return {
    dir,
    write,
    run,
    install: (...packages) =>
      run(['npm', 'install', '--ignore-scripts', '--prefer-offline', ...packages]),
    expectAnswers(command, status, changes = {}) {
      expect(JSON.parse(run(command, { ...OFFLINE, ...changes }))).toMatchObject({
        status,
        answers: ANSWERS,
      });
    },
  };
}

/** A project with the tarball in it, as npm has installed it. */
export function installedProject() {
  const project = newProject();
  const copy = { recursive: true, verbatimSymlinks: true };
  cpSync(inject('installed'), join(project.dir, 'node_modules'), copy);
  return project;
}
