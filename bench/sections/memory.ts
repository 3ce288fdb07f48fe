// What an ID holds on to. A slice of a larger string keeps all of it, which shows when few are kept.
import { chosen, type Options } from '../support/options.js';
import { ask } from '../support/processes.js';
import { table, targets } from '../support/report.js';

const OURS = ['idmint v4', 'idmint v7', 'pure v4', 'pure v7', 'idmint ulid', 'idmint typeid'];
const OTHERS = ['crypto.randomUUID', 'hyperid'];

export async function memory({ only }: Options): Promise<void> {
  const rows = chosen([...OURS, ...OTHERS], only).map((name): [string, number, number] => [
    name,
    ask('heap', [name, 1]),
    ask('heap', [name, 200]),
  ]);
  table(['Bytes of heap for each kept ID', 'All kept', 'One in 200 kept'], rows);

  const ours = rows.filter(([name]) => OURS.includes(name)).flatMap(([, ...bytes]) => bytes);
  targets([['heap for each kept ID, worst case: bytes', Math.max(...ours), '<=', 64]]);
}
