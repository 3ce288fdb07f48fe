// Runs the blocks of docs/testing.md in each test runner.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';
import { newProject, tarball } from './support/project.js';

const page = fs.readFileSync('docs/testing.md', 'utf8');
const [, FIRST_ID] = page.match(/toMatchInlineSnapshot\(`"(\w+)"`\)/);

const root = fs.mkdtempSync(join(tmpdir(), 'idmint-testing-'));
const project = newProject(root);
beforeAll(() => void project.install(tarball, 'jest@30.5.2', 'vitest@4.1.12'), 600_000);
afterAll(() => fs.rmSync(root, { recursive: true, force: true }), 120_000);

/** Writes a file that lasts for the running test. */
function add(name, content) {
  project.write(name, content);
  onTestFinished(() => fs.rmSync(join(project.dir, name)));
}

/** Writes each block under a heading to the file that its first line names. */
function addBlocks(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(heading));
  for (const [, code, name] of section.matchAll(/```js\n(\/\/ (\S+)\n.*?)```/gs)) add(name, code);
}

/** An application that makes its generators at the top, and two tests that expect the same IDs. */
const APPLICATION = `
  const uuids = idmint.createGenerator({ shared: true });
  const snowflakes = snowflake.createGenerator({ worker: 7 });
  for (const name of ['first', 'second']) {
    test(name, () => {
      assert.equal(uuids.v7(), '019b76da-a800-7000-8000-02f6433df656');
      assert.equal(snowflakes.generate(), '2006515713438674944');
    });
  }`;

const APPLICATION_MODULE = `import assert from 'node:assert/strict';
  import * as idmint from 'idmint';
  import * as snowflake from 'idmint/snowflake';
  ${APPLICATION}`;

/** Returns what a runner prints, and expects it to leave no state. */
function runWithoutState(command) {
  const IDMINT_STATE_DIR = tempDir();
  const output = project.run(command, { IDMINT_STATE_DIR, CI: 'true' });
  expect(fs.readdirSync(IDMINT_STATE_DIR)).toEqual([]);
  return output;
}

test.each(['forks', 'threads', 'vmThreads'])('the example for Vitest passes in %s', (pool) => {
  addBlocks('Vitest');
  add('app.test.mjs', `import { test } from 'vitest';\n${APPLICATION_MODULE}`);
  const command = ['node_modules/.bin/vitest', 'run', `--pool=${pool}`, '--reporter=json'];
  expect(JSON.parse(runWithoutState(command))).toMatchObject({ numPassedTests: 4 });
});

describe('Jest', () => {
  const JEST = ['node_modules/.bin/jest', '--runInBand', '--json', '--no-cache'];

  test('the example passes, and a mock outlasts a reset of the module registry', () => {
    addBlocks('Jest');
    add(
      'app.test.js',
      `const assert = require('node:assert/strict');
      const idmint = require('idmint');
      const snowflake = require('idmint/snowflake');
      ${APPLICATION}
      test('a new copy', () => {
        jest.resetModules();
        expect(require('idmint')).not.toBe(idmint);
        expect(require('idmint/typeid').generate('order')).toBe('${FIRST_ID}');
      });`,
    );
    expect(JSON.parse(runWithoutState(JEST))).toMatchObject({ numPassedTests: 5 });
  });

  test('a mock that one file leaves on does not reach the next file', () => {
    for (const name of ['first', 'second']) {
      add(
        `${name}.test.js`,
        `const { generate } = require('idmint/typeid');
        test('is real until it mocks', () => {
          expect(require('idmint').status().engine).toBe('native');
          require('idmint/testing').mockIds({ seed: 1 });
          expect(generate('order')).toBe('${FIRST_ID}');
        });`,
      );
    }
    expect(JSON.parse(project.run(JEST))).toMatchObject({ numPassedTests: 2 });
  });
});

test.each(['22.24.0', '26.15.1'])('the example for node:test passes on Node %s', (version) => {
  addBlocks('`node:test`');
  add('app.test.mjs', `import { test } from 'node:test';\n${APPLICATION_MODULE}`);
  add('ids.test.mjs.snapshot', '');
  const [, flags] = page.match(/Run `node (.+?)`/);
  const command = [tool('node', version), ...flags.split(' '), '--test-reporter=tap'];

  runWithoutState([...command, '--test-update-snapshots']);
  expect(fs.readFileSync(join(project.dir, 'ids.test.mjs.snapshot'), 'utf8')).toContain(FIRST_ID);
  expect(runWithoutState(command)).toContain('# pass 4');
});
