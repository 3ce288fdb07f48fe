import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('prefixes, guards and schemas have the types that the docs give', () => {
  const flags = '--ignoreConfig --noEmit --strict --module nodenext --skipLibCheck --types node';
  const program = 'test/typeid/fixtures/program.mts';
  const args = ['node_modules/typescript/bin/tsc', ...flags.split(' '), program];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
