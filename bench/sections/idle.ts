// One call now and then, as in a quiet server: nothing is in the caches, and no reading is fresh.
import { chosen, type Options } from '../support/options.js';
import { ask } from '../support/processes.js';
import { interleaved, table, targets } from '../support/report.js';

const NAMES = ['the timer alone', 'idmint v4', 'idmint v7', 'crypto.randomUUID', 'uniku v7'];

export async function idle({ only, rounds = 5 }: Options): Promise<void> {
  const { medians, ratio } = await interleaved(chosen(NAMES, only), rounds, (name) =>
    ask('idle', [name]),
  );
  table(['One call after 2 ms of idleness', 'ns'], Object.entries(medians));
  const againstBuiltIn = ratio('idmint v7', 'crypto.randomUUID');
  targets([['idmint v7 when idle: time against crypto.randomUUID', againstBuiltIn, '<=', 1.2]]);
}
