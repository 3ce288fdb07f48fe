import { ask } from '../support/processes.js';
import { table, targets } from '../support/report.js';

const OURS = ['idmint v1', 'idmint v4', 'idmint v7', 'pure v4', 'pure v7'];

export async function memory(): Promise<void> {
  const heap: [string, number, number][] = [];
  for (const name of [...OURS, 'crypto.randomUUID']) {
    heap.push([name, await ask('heap', name, 1), await ask('heap', name, 200)]);
  }
  table(['Bytes of heap for each kept string', 'All kept', 'One in 200 kept'], heap);

  const endurance = [];
  for (const name of OURS.slice(0, 3)) {
    const laps = await ask<{ ns: number; megabytes: number }[]>('endurance', name);
    const [first, last] = [laps[0], laps[laps.length - 1]];
    endurance.push([name, first.ns, last.ns, first.megabytes, last.megabytes]);
  }
  table(
    [
      '100 million calls',
      'ns, first 10 million',
      'ns, last 10 million',
      'MB at 10 million',
      'MB at 100 million',
    ],
    endurance,
  );

  const worst = Math.max(...heap.slice(0, OURS.length).flatMap(([, ...bytes]) => bytes));
  targets([['heap for each kept string, worst case: bytes', worst, '<=', 64]]);
}
