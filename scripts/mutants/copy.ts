import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/**
 * Runs `job` in a copy of the working tree, with its uncommitted changes and what has been built.
 * The system's temporary folder moves too, since a test that a mutant hangs cannot clean up.
 */
export async function inCopy<Result>(job: () => Promise<Result>): Promise<Result> {
  const [root, systemTemp] = [process.cwd(), tmpdir()];
  const folder = mkdtempSync(join(systemTemp, 'idmint-mutants-'));
  const [copy, temp] = [join(folder, 'tree'), join(folder, 'temp')];
  try {
    const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    const files = execFileSync('git', list, { encoding: 'utf8' }).split('\0');
    for (const path of [...files, 'dist', 'prebuilds'].filter(existsSync)) {
      cpSync(path, join(copy, path), { recursive: true });
    }
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
    mkdirSync(temp);
    process.env.TMPDIR = temp;
    process.chdir(copy);
    return await job();
  } finally {
    process.chdir(root);
    process.env.TMPDIR = systemTemp;
    rmSync(folder, { recursive: true, force: true });
  }
}
