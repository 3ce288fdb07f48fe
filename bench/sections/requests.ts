// One ID now and then, as in a server: little is in the caches, and no clock reading is fresh.
import { chosen, type Options } from '../support/options.js';
import { paired } from '../support/paired.js';
import { table, targets, within } from '../support/report.js';

const BUILT_IN = 'crypto.randomUUID';
const NAMES = ['idmint v4', 'idmint v7', 'pure v4', 'pure v7', BUILT_IN, 'uuid v4', 'uuid v7'];

export async function requests({ only, rounds = 5 }: Options): Promise<void> {
  const names = chosen(NAMES, only);
  const busy = paired(names, rounds, 'request');
  const idle = paired(names, rounds, 'idle');
  table(
    ['One ID for each request', 'ns', `Time over ${BUILT_IN}`, 'ns after 2 ms of sleep'],
    names.map((name) => [
      name,
      busy.medians[name],
      name === BUILT_IN ? '1' : busy.ratio(name, BUILT_IN),
      idle.medians[name],
    ]),
  );
  targets([
    within(busy, 0.5, 'idmint v7', BUILT_IN),
    [
      `idmint v7 after sleep: time against ${BUILT_IN}`,
      idle.ratio('idmint v7', BUILT_IN),
      '<=',
      1.2,
    ],
  ]);
}
