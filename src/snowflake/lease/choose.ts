// Which worker a newcomer tries next.
import type { Row } from './store.js';
import type { WorkerRange } from './types.js';

/**
 * Returns a worker that `rows` show as free at `startMs` and that has not been tried, with its mark,
 * or with 0 if it has no row.
 *
 * The first try is for the latest free mark, so that a clock that is far ahead blocks one worker,
 * however often it starts. Every other try is at random, so that a crowd does not race for one
 * worker, and a newcomer to a lost table is unlikely to pick one that is in use.
 */
export function chooseWorker(
  rows: Row[],
  { min, max }: WorkerRange,
  startMs: number,
  tried: number[],
  random: () => number,
): Row | undefined {
  const inRange = rows.filter(({ worker }) => worker >= min && worker <= max);
  const free = inRange.filter(({ mark }) => mark <= startMs);
  if (tried.length === 0 && free.length > 0) {
    return free.reduce((latest, row) => (row.mark > latest.mark ? row : latest));
  }

  const held = inRange.filter(({ mark }) => mark > startMs).map(({ worker }) => worker);
  const excluded = [...new Set([...held, ...tried])].sort((a, b) => a - b);
  // The range may have a billion workers, so count past the excluded ones rather than list the rest.
  let worker = min + Math.floor(random() * (max - min + 1 - excluded.length));
  for (const other of excluded) if (other <= worker) worker++;
  if (worker > max) return undefined;
  return free.find((row) => row.worker === worker) ?? { worker, mark: 0 };
}
