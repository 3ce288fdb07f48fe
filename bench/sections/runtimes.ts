// idmint against what newer runtimes have built in. They come from npm, as in test/install.
import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { neighboursInOrder } from '../support/neighbours.js';
import type { Options } from '../support/options.js';
import { ask, compileFloor, NODE_FLAGS, workDir } from '../support/processes.js';
import { interleaved, table } from '../support/report.js';

const RUNTIMES = [
  {
    label: 'Node',
    package: `node-linux-${process.arch}`,
    major: 26,
    binary: 'bin/node',
    flags: NODE_FLAGS,
    cases: ['idmint v4', 'crypto.randomUUID', 'nanoid', 'idmint v7', 'crypto.randomUUIDv7'],
  },
  {
    label: 'Bun',
    package: `@oven/bun-linux-${process.arch.replace('arm64', 'aarch64')}`,
    major: 1,
    binary: 'bin/bun',
    flags: ['--no-install'],
    cases: [
      'floor',
      'idmint v4',
      'pure v4',
      'global crypto.randomUUID',
      'idmint v7',
      'pure v7',
      'Bun.randomUUIDv7',
    ],
  },
];

/** Installs a package into a folder of its own, and returns where its files are. */
function install(name: string, major: number): string {
  const prefix = mkdtempSync(join(workDir, 'runtime-'));
  const flags = ['--prefix', prefix, '--ignore-scripts', '--prefer-offline', '--no-audit'];
  execFileSync('npm', ['install', ...flags, `${name}@${major}`], { stdio: 'pipe' });
  return join(prefix, 'node_modules', name);
}

export async function runtimes({ only, rounds = 5 }: Options): Promise<void> {
  compileFloor();
  const rows = [];
  for (const { label, package: name, major, binary, flags, cases } of RUNTIMES) {
    // `--only` sees names such as "Bun idmint v4", so it can pick a runtime too.
    const names = cases.filter((each) => only?.test(`${label} ${each}`) ?? true);
    if (names.length === 0) continue;
    const path = join(install(name, major), binary);
    const version = execFileSync(path, ['--version'], { encoding: 'utf8' }).replace(/^v|\n/g, '');
    const runtime = [path, ...flags];
    const { medians } = await interleaved(names, rounds, (each) => ask('time', [each], runtime));
    for (const each of names) {
      rows.push([`${label} ${version}`, each, medians[each], neighboursInOrder(each, runtime)]);
    }
  }
  table(['Runtime', 'Generator', 'ns', 'Neighbours in order'], rows);
}
