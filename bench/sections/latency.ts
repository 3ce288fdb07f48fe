// The slowest calls of a busy caller, which medians hide.
import { chosen, type Options } from '../support/options.js';
import { ask } from '../support/processes.js';
import { table } from '../support/report.js';
import { median } from '../support/rounds.js';

const NAMES = [
  'the timer alone',
  'idmint v1',
  'idmint v4',
  'idmint v6',
  'idmint v7',
  'crypto.randomUUID',
  'uniku v7',
];

export async function latency({ only, rounds = 1 }: Options): Promise<void> {
  table(
    ['One call, ns', 'p50', 'p99', 'p99.9'],
    chosen(NAMES, only).map((name) => {
      const runs = Array.from({ length: rounds }, () => ask<number[]>('latency', [name]));
      return [name, ...[0, 1, 2].map((column) => median(runs.map((run) => run[column])))];
    }),
  );
}
