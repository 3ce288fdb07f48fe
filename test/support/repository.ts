import { execFileSync } from 'node:child_process';
import { tempDir } from './temp.js';

const git = (...args) => execFileSync('git', args, { stdio: 'pipe' });

/** A bare git repository of the working tree, so that a test sees uncommitted changes too. */
export function repository() {
  const dir = tempDir();
  const flags = ['--git-dir', dir, '--work-tree', '.'];
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  git('init', '--bare', dir);
  git(...flags, 'add', '--all');
  git(...flags, ...identity, 'commit', '--message', 'test');
  return dir;
}

/** A fresh clone of the working tree. `flags` are for `git clone`. */
export function clone(...flags) {
  const dir = tempDir();
  git('clone', ...flags, repository(), dir);
  return dir;
}
