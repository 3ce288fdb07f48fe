// Builds the package without each trick in turn, and pairs that build with the working tree.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inCheckout, newCheckoutFolder } from '../support/checkouts.js';
import { chosen, type Options } from '../support/options.js';
import { contended, paired } from '../support/paired.js';
import { type Target, targets } from '../support/report.js';
import { TRICKS, type Trick } from '../tricks.js';

/** A trick must save 3%, or it goes. */
const LIMIT = 0.97;

const FOLDERS = ['dist', 'native', 'prebuilds', 'scripts', 'src'];
const FILES = ['binding.gyp', 'package.json', 'tsconfig.json'];

function buildWithout({ file, edit: [from, to] }: Trick): string {
  const folder = newCheckoutFolder();
  for (const name of [...FOLDERS, ...FILES]) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));

  const source = readFileSync(file, 'utf8');
  if (!source.includes(from)) throw new Error(`${file} no longer has the text ${from}`);
  writeFileSync(join(folder, file), source.replace(from, to));
  const script = file.startsWith('src/') ? 'compile:js' : 'compile:addon';
  execFileSync('npm', ['run', script], { cwd: folder, stdio: 'pipe' });
  return folder;
}

export async function tricks({ only, rounds = 7 }: Options): Promise<void> {
  const aims: Target[] = [];
  for (const name of chosen(Object.keys(TRICKS), only)) {
    const { case: ours, workload = 'loop' } = TRICKS[name];
    const folder = buildWithout(TRICKS[name]);
    const pair: [string, string] = [ours, inCheckout(ours, folder)];
    const { ratio } =
      workload === 'contended' ? await contended(pair, rounds) : paired(pair, rounds, workload);
    aims.push([
      `${name} (${ours}, ${workload}): time with it over without`,
      ratio(...pair),
      '<=',
      LIMIT,
    ]);
    rmSync(folder, { recursive: true });
  }
  targets(aims);
}
