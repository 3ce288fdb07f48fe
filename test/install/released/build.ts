// Builds a release from git history.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

function extract(commit, dir) {
  const { status, stdout, stderr, error } = spawnSync('git', ['archive', commit], {
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) {
    throw new Error(
      `This test builds the release, commit ${commit}, so it needs git and the project's history. ` +
        `In a shallow clone, run "git fetch --unshallow". git archive: ${error?.message ?? stderr}`,
    );
  }
  execFileSync('tar', ['-x', '-C', dir], { input: stdout });
}

/** Builds the release in `dir` by its own scripts, with the checkout's tools and dependencies. */
export function buildRelease(commit, dir) {
  extract(commit, dir);
  symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
  execFileSync('npm', ['run', 'compile'], { cwd: dir, stdio: 'pipe' });
}

/** Unpacks the tarball of today's code into `dir`. */
export function unpackTarball(tarball, dir) {
  execFileSync('tar', ['-xf', tarball, '-C', dir, '--strip-components=1']);
  symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
}

export function manifestOf(dir) {
  return JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
}
