// Whether a process slows down or grows in a long run. Its memory includes the TypeScript loader.
import { chosen, type Options } from '../support/options.js';
import { ask } from '../support/processes.js';
import { table } from '../support/report.js';

export async function endurance({ only }: Options): Promise<void> {
  table(
    [
      '100 million calls',
      'ns, first 10 million',
      'ns, last 10 million',
      'MB at 10 million',
      'MB at 100 million',
    ],
    chosen(['idmint v1', 'idmint v4', 'idmint v7'], only).map((name) => {
      const laps = ask<{ ns: number; megabytes: number }[]>('endurance', [name]);
      const [first, last] = [laps[0], laps[laps.length - 1]];
      return [name, first.ns, last.ns, first.megabytes, last.megabytes];
    }),
  );
}
