// `check` on exports, in turn with the release 0.2.0, and with DuckDB if that is in PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkoutOf, RELEASE } from '../support/checkouts.js';
import { chosen, type Options } from '../support/options.js';
import { workDir } from '../support/processes.js';
import { type Cell, type Target, table, targets } from '../support/report.js';
import { interleaved } from '../support/rounds.js';

const ROWS = 5e6;
const BATCH = 1e5;

const recordAt = (n: number) => ({
  id: crypto.randomUUID(),
  shop: `north, floor ${n % 9}`,
  created: new Date(1.7e12 + 1000 * n).toISOString(),
  total: (n % 50_000) / 100,
});

interface Format {
  file: string;
  header: string;
  line(record: ReturnType<typeof recordAt>): string;
  /** The aim, as a share of the release's time. */
  aim: number;
}

const FORMATS: Record<string, Format> = {
  CSV: {
    file: 'export.csv',
    header: 'id,shop,created,total\n',
    line: ({ id, shop, created, total }) => `${id},"${shop}",${created},${total}`,
    aim: 0.85,
  },
  'JSON Lines': { file: 'export.jsonl', header: '', line: JSON.stringify, aim: 0.5 },
};

function writeExport({ file, header, line }: Format): string {
  const path = join(workDir, file);
  appendFileSync(path, header);
  for (let first = 0; first < ROWS; first += BATCH) {
    const lines = Array.from({ length: BATCH }, (_, n) => `${line(recordAt(first + n))}\n`);
    appendFileSync(path, lines.join(''));
  }
  return path;
}

function secondsOf([command, ...args]: string[]): number {
  const start = performance.now();
  execFileSync(command, args, { stdio: 'pipe' });
  return (performance.now() - start) / 1000;
}

export async function exportFiles({ only, rounds = 7 }: Options): Promise<void> {
  const release = checkoutOf(RELEASE);
  const hasDuckDb = spawnSync('duckdb', ['--version']).status === 0;
  if (!hasDuckDb) console.log('DuckDB is not in PATH, and so is not measured.\n');

  const rows: Cell[][] = [];
  const aims: Target[] = [];
  for (const name of chosen(Object.keys(FORMATS), only)) {
    const path = writeExport(FORMATS[name]);
    const checkBy = (root: string) => [
      process.execPath,
      join(root, 'dist/cli/main.js'),
      'check',
      path,
    ];
    const query = `SELECT count(*), count(DISTINCT try_cast(id AS UUID)) FROM '${path}'`;
    const commands: Record<string, string[]> = {
      ours: checkBy('.'),
      release: checkBy(release),
      ...(hasDuckDb && { duckdb: ['duckdb', '-c', query] }),
    };
    const { medians, ratio } = await interleaved(Object.keys(commands), rounds, (one) =>
      secondsOf(commands[one]),
    );
    rmSync(path);
    rows.push([
      name,
      medians.ours,
      ratio('ours', 'release'),
      hasDuckDb ? ratio('ours', 'duckdb') : 'not measured',
    ]);
    aims.push([`${name}: time against 0.2.0`, ratio('ours', 'release'), '<=', FORMATS[name].aim]);
  }
  table(
    ['`check`, 5 million rows of four columns', 'Seconds', 'Time over 0.2.0', 'Time over DuckDB'],
    rows,
  );
  targets(aims);
}
