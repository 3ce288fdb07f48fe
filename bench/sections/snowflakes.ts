import { runCrowd, type Timed } from '../support/crowd.js';
import { chosen, type Options } from '../support/options.js';
import { type Target, table, targets } from '../support/report.js';
import { interleaved } from '../support/rounds.js';

const PACKAGES = ['idmint', 'idmint, shared: false', '@sapphire/snowflake', 'flake-idgen'];
const CROWDS = [1, 8];
const LAYOUT_RATE = 4.096;

function countRepeats(parts: BigUint64Array[]): number {
  const ids = new BigUint64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    ids.set(part, end);
    end += part.length;
  }
  ids.sort();
  return ids.reduce((repeats, id, i) => repeats + Number(id === ids[i - 1]), 0);
}

export async function snowflakes({ only, rounds = 3 }: Options): Promise<void> {
  const packages = chosen(PACKAGES, only);
  // `shared: false` is the caller's word that there is no crowd.
  const runs = packages
    .flatMap((name) => CROWDS.map((processes) => `${name}|${processes}`))
    .filter((run) => run !== 'idmint, shared: false|8');
  const repeats: Record<string, number> = {};
  const { medians: rates } = await interleaved(runs, rounds, async (run) => {
    const [name, processes] = run.split('|');
    type Haul = Timed & { ids: BigUint64Array };
    const { rate, hauls } = await runCrowd<Haul>('snowflakes', name, Number(processes), 1000);
    repeats[run] = (repeats[run] ?? 0) + countRepeats(hauls.map(({ ids }) => ids));
    return rate / 1e6;
  });

  table(
    [
      'Million Snowflakes a second, one worker',
      '1 process',
      'Duplicates',
      '8 processes',
      'Duplicates',
    ],
    packages.map((name) => [
      name,
      ...CROWDS.flatMap((n) => [rates[`${name}|${n}`] ?? '', repeats[`${name}|${n}`] ?? '']),
    ]),
  );
  targets(
    CROWDS.flatMap((n): Target[] => [
      [
        `Snowflakes, ${n} at once: share of the layout`,
        rates[`idmint|${n}`] / LAYOUT_RATE,
        '>=',
        0.95,
      ],
      [`Snowflakes, ${n} at once: duplicates`, repeats[`idmint|${n}`], '<=', 0],
    ]),
  );
}
