// The working tree against a commit from git history.
import { checkoutOf, inCheckout, RELEASE } from '../support/checkouts.js';
import { chosen, type Options } from '../support/options.js';
import { contended, paired } from '../support/paired.js';
import { table } from '../support/report.js';

const NAMES = [
  'idmint v1',
  'idmint v4',
  'idmint v5',
  'idmint v6',
  'idmint v7',
  'pure v4',
  'pure v5',
  'pure v7',
];

export async function release({ only, rounds = 5, against = RELEASE }: Options): Promise<void> {
  const folder = checkoutOf(against);
  const rows = [];
  for (const name of chosen(NAMES, only)) {
    const pair: [string, string] = [name, inCheckout(name, folder)];
    const sharesCounter = /^idmint v[167]/.test(name);
    rows.push([
      name,
      paired(pair, rounds).ratio(...pair),
      paired(pair, rounds, 'request').ratio(...pair),
      sharesCounter ? (await contended(pair, rounds)).ratio(...pair) : undefined,
    ]);
  }
  const label = against === RELEASE ? '0.2.0' : against;
  table([`Time over ${label}`, 'In a loop', 'One for each request', 'Two processes at once'], rows);
}
