// Each release, and today's tarball, in a folder of its own.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { buildRelease } from '../../../scripts/build-release.js';
import { tarball } from '../support/project.js';

const root = fs.mkdtempSync(join(tmpdir(), 'idmint-released-'));

/** `name` is a release's commit, or `today`. */
export const folderOf = (name) => join(root, name);

/** The file that `require('idmint/snowflake')` loads from a release, or from today's package. */
export const snowflakeEntryOf = (name) =>
  createRequire(`${folderOf(name)}/`).resolve('idmint/snowflake');

/** Fills the folders before the tests of a file, and removes them afterwards. */
export function usePackages(commits) {
  beforeAll(() => {
    for (const name of [...commits, 'today']) {
      const dir = folderOf(name);
      fs.mkdirSync(dir);
      if (name === 'today') unpackTarball(dir);
      else buildRelease(name, dir);
      // Only a file inside a package can import it by its own name.
      fs.writeFileSync(join(dir, 'import.mjs'), 'export default (name) => import(name);');
      const { bin } = JSON.parse(fs.readFileSync(join(dir, 'package.json'), 'utf8'));
      fs.mkdirSync(join(dir, 'bin'));
      fs.symlinkSync(join(dir, bin.idmint), join(dir, 'bin/idmint'));
    }
  }, 600_000);
  afterAll(() => fs.rmSync(root, { recursive: true }));
}

function unpackTarball(dir) {
  execFileSync('tar', ['-xf', tarball, '-C', dir, '--strip-components=1']);
  fs.symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
}
