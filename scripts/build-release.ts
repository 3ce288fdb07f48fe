// Builds a release from git history, for the tests and the benchmark that compare with one.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

function extract(commit: string, dir: string): void {
  const { status, stdout, stderr, error } = spawnSync('git', ['archive', commit], {
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) {
    throw new Error(
      `Building the release, commit ${commit}, needs git and the project's history. ` +
        `In a shallow clone, run "git fetch --unshallow". git archive: ${error?.message ?? stderr}`,
    );
  }
  execFileSync('tar', ['-x', '-C', dir], { input: stdout });
}

/** Builds the release in `dir` by its own scripts, with the checkout's tools and dependencies. */
export function buildRelease(commit: string, dir: string): void {
  extract(commit, dir);
  symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
  execFileSync('npm', ['run', 'compile'], { cwd: dir, stdio: 'pipe' });
}
