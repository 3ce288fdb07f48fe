import { ask } from '../support/processes.js';
import { median, table } from '../support/report.js';

const NAMES = [
  'the timer alone',
  'idmint v1',
  'idmint v4',
  'idmint v6',
  'idmint v7',
  'crypto.randomUUID',
  'uuid v7',
];

export async function latency(): Promise<void> {
  const runs = NAMES.map((): number[][] => []);
  for (let round = 0; round < 3; round++) {
    for (const [i, name] of NAMES.entries()) runs[i].push(await ask('latency', name));
  }
  table(
    ['One call, ns', 'p50', 'p99', 'p99.9'],
    NAMES.map((name, i) => [name, ...[0, 1, 2].map((p) => median(runs[i].map((run) => run[p])))]),
  );
}
