// idmint against what needs a newer runtime. The runtimes come from npm, as in test/install.
import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { neighboursInOrder } from '../support/neighbours.js';
import type { Options } from '../support/options.js';
import { paired } from '../support/paired.js';
import { ask, compileFloor, NODE_FLAGS, type Runtime, workDir } from '../support/processes.js';
import { table, targets, within } from '../support/report.js';

const ON_NODE_26 = [
  'idmint v4',
  'crypto.randomUUID',
  'nanoid 6',
  'hyperid',
  'idmint v7',
  'crypto.randomUUIDv7',
];
const ON_BUN = [
  'floor',
  'pure v4',
  'idmint v4',
  'global crypto.randomUUID',
  'pure v7',
  'idmint v7',
  'Bun.randomUUIDv7',
];

/** Installs a package into a folder of its own, and returns the path of one of its files. */
function install(name: string, major: number, file: string): string {
  const prefix = mkdtempSync(join(workDir, 'package-'));
  const flags = ['--prefix', prefix, '--ignore-scripts', '--prefer-offline', '--no-audit'];
  execFileSync('npm', ['install', ...flags, `${name}@${major}`], { stdio: 'pipe' });
  return join(prefix, 'node_modules', name, file);
}

/** A row for each case: its name, its time, and whether its neighbours are in order. */
function measure(runtime: Runtime, names: string[], rounds: number) {
  console.log(`Version ${execFileSync(runtime[0], ['--version'])}`);
  const measured = paired(names, rounds, 'loop', runtime);
  const rows = names.map((name) => [
    name,
    measured.medians[name],
    neighboursInOrder(name, runtime),
  ]);
  return { rows, measured };
}

function onNode26(names: string[], rounds: number): void {
  const node = [install(`node-linux-${process.arch}`, 26, 'bin/node'), ...NODE_FLAGS];
  process.env.NANOID_6 = install('nanoid', 6, 'index.js');
  const { rows } = measure(node, names, rounds);
  table(
    ['On Node 26', 'ns', 'Neighbours in order', 'Bytes for each, if 1 in 200 is kept'],
    rows.map((row, i) => [...row, ask('heap', [names[i], 200], node)]),
  );
}

function onBun(names: string[], rounds: number): void {
  compileFloor();
  const arch = process.arch === 'arm64' ? 'aarch64' : process.arch;
  const bun = [install(`@oven/bun-linux-${arch}`, 1, 'bin/bun'), '--no-install'];
  const { rows, measured } = measure(bun, names, rounds);
  table(['On Bun', 'ns', 'Neighbours in order'], rows);
  targets([
    within(measured, 0.95, 'idmint v4', 'global crypto.randomUUID'),
    within(measured, 0.65, 'idmint v7', 'Bun.randomUUIDv7'),
  ]);
}

export async function runtimes({ only, rounds = 5 }: Options): Promise<void> {
  for (const [label, cases, run] of [
    ['Node', ON_NODE_26, onNode26],
    ['Bun', ON_BUN, onBun],
  ] as const) {
    // `--only` sees names such as "Bun idmint v4", so it can pick a runtime too.
    const names = cases.filter((name) => only?.test(`${label} ${name}`) ?? true);
    if (names.length > 0) run(names, rounds);
  }
}
