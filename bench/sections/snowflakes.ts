import { chosen, type Options } from '../support/options.js';
import { type Target, table, targets } from '../support/report.js';
import { interleaved } from '../support/rounds.js';
import { runTogether, type Timed } from '../support/together.js';

const PACKAGES = ['idmint', 'idmint, shared: false', '@sapphire/snowflake', 'flake-idgen'];
const PROCESS_COUNTS = [1, 8];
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
  // `shared: false` is the caller's word that no other process has the worker.
  const runs = packages
    .flatMap((name) => PROCESS_COUNTS.map((processes) => `${name}|${processes}`))
    .filter((run) => run !== 'idmint, shared: false|8');
  const repeats: Record<string, number> = {};
  const { medians: rates } = await interleaved(runs, rounds, async (run) => {
    const [name, processes] = run.split('|');
    type Drawn = Timed & { ids: BigUint64Array };
    const { rate, reports } = await runTogether<Drawn>('snowflakes', name, Number(processes), 1000);
    repeats[run] = (repeats[run] ?? 0) + countRepeats(reports.map(({ ids }) => ids));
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
      ...PROCESS_COUNTS.flatMap((n) => [
        rates[`${name}|${n}`] ?? '',
        repeats[`${name}|${n}`] ?? '',
      ]),
    ]),
  );
  targets(
    PROCESS_COUNTS.flatMap((n): Target[] => [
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
