import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { workDir } from '../support/processes.js';
import { table, targets } from '../support/report.js';
import { median } from '../support/rounds.js';

const PEAK = join(workDir, 'peak');
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { writeFileSync } from 'node:fs';
  process.on('exit', () => writeFileSync(process.env.PEAK, String(process.resourceUsage().maxRSS * 1024)));`)}`;

interface Run {
  /** Million UUIDs a second, start-up included. */
  rate: number;
  peakBytes: number;
}

/** Runs a shell line in which `idmint` is the built command, and `measured` the same under watch. */
function run(line: string, count: number, rounds = 3): Run {
  const script = `set -o pipefail
    idmint() { "$NODE" "$MAIN" "$@"; }
    measured() { "$NODE" --import "$REPORT_PEAK" "$MAIN" "$@"; }
    ${line} > /dev/null`;
  const env = {
    ...process.env,
    NODE: process.execPath,
    MAIN: 'dist/cli/main.js',
    REPORT_PEAK,
    PEAK,
    workDir,
  };
  const rates = Array.from({ length: rounds }, () => {
    const start = performance.now();
    execFileSync('bash', ['-ec', script], { env });
    return count / (performance.now() - start) / 1000;
  });
  return { rate: median(rates), peakBytes: Number(readFileSync(PEAK, 'utf8')) };
}

function checkOfFile(version: string): Run {
  run(`(measured ${version} -n 5e7 > "$workDir/list")`, 0, 1);
  const result = run('measured check "$workDir/list"', 5e7);
  rmSync(join(workDir, 'list'));
  return result;
}

const EXPORT_ROWS = 1e7;

/** `check` of v4s in one layout. The shell command `write` makes that of a plain list. */
function checkOfExport(write: string): Run {
  run(`(measured v4 -n ${EXPORT_ROWS} | ${write} > "$workDir/export")`, 0, 1);
  const result = run('measured check --not-empty "$workDir/export" 2> /dev/null', EXPORT_ROWS);
  rmSync(join(workDir, 'export'));
  return result;
}

/** Memory must follow the distinct identifiers, and not the size of the file. */
function checkOfRepeats(): Run {
  const repeat = `for i in $(seq ${EXPORT_ROWS / 5e4}); do cat "$workDir/once"; done`;
  run(`(measured v4 -n 5e4 > "$workDir/once"; ${repeat} > "$workDir/export")`, 0, 1);
  const result = run('{ measured check "$workDir/export" || test $? = 1; }', EXPORT_ROWS);
  for (const name of ['once', 'export']) rmSync(join(workDir, name));
  return result;
}

const TO_CSV = `{ echo shop,id,total; awk '{ print "\\"north, floor 1\\"," $0 ",12.5" }'; }`;

export async function cli(): Promise<void> {
  const slowReader = '{ sleep 3; for i in $(seq 300); do head -c 500000; sleep 0.01; done; cat; }';
  const runs = {
    '`v7 -n 100000000`': run('measured v7 -n 100000000', 1e8),
    'the same behind a slow reader': run(`measured v7 -n 100000000 | ${slowReader}`, 1e8, 1),
    '`check`, a file of 50 million v7': checkOfFile('v7'),
    '`check`, a file of 50 million v4': checkOfFile('v4'),
    '`check`, a pipe of 50 million v4': run('idmint v4 -n 5e7 | measured check', 5e7),
  };
  const layouts = {
    '`check`, 10 million v4 as a plain list': checkOfExport('cat'),
    'the same as CSV of three columns, one quoted': checkOfExport(TO_CSV),
    'the same as gzipped CSV': checkOfExport(`${TO_CSV} | gzip -1`),
    '`check`, 50,000 v4 repeated 200 times': checkOfRepeats(),
  };
  table(
    ['Command', 'Million a second', 'Peak MB'],
    Object.entries({ ...runs, ...layouts }).map(([name, { rate, peakBytes }]) => [
      name,
      rate,
      peakBytes / 1e6,
    ]),
  );

  const [fast, slow, ...checks] = Object.values(runs);
  const [list, csv] = Object.values(layouts);
  targets([
    ['generating: million a second', fast.rate, '>=', 50],
    ['generating, worst case: MB', Math.max(fast.peakBytes, slow.peakBytes) / 1e6, '<=', 100],
    [
      'checking, worst case: million a second',
      Math.min(...[...checks, list].map(({ rate }) => rate)),
      '>=',
      3,
    ],
    ['checking CSV: million rows a second', csv.rate, '>=', 1],
    [
      'checking, worst case: bytes for each',
      Math.max(...checks.map(({ peakBytes }) => peakBytes)) / 5e7,
      '<=',
      48,
    ],
  ]);
}
