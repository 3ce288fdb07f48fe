import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { expect, test } from 'vitest';
import * as idmint from '../../src/index.js';
import * as pure from '../../src/pure.js';
import { tempDir } from '../support/temp.js';

test('idmint and idmint/pure export the same names', () => {
  expect(Object.keys(pure).sort()).toEqual(Object.keys(idmint).sort());
});

test('docs/api.md names every export', () => {
  const page = readFileSync('docs/api.md', 'utf8');
  const missing = Object.keys(idmint).filter((name) => !new RegExp(`\`${name}\\b`).test(page));
  expect(missing).toEqual([]);
});

test.each([
  ['uuid', 'node_modules/uuid'],
  ['idmint', '.'],
])('a program written for uuid type-checks against %s', (_, root) => {
  const cwd = tempDir();
  for (const part of ['package.json', 'dist']) {
    cpSync(join(root, part), join(cwd, 'node_modules/uuid', part), { recursive: true });
  }
  cpSync('test/uuid/fixtures/program.mts', join(cwd, 'program.mts'));

  const tsc = resolve('node_modules/typescript/bin/tsc');
  const flags = '--strict --declaration --module nodenext --skipLibCheck --types node'.split(' ');
  const args = [tsc, ...flags, '--typeRoots', resolve('node_modules/@types'), 'program.mts'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
