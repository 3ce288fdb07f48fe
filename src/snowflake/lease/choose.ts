// Which worker a holder tries next.
import type { Row } from './store.js';
import type { WorkerRange } from './types.js';

export interface Search extends WorkerRange {
  /** A worker is free if its mark is not after this. */
  startMs: number;
  /** The worker that the holder would like to keep. */
  own: number | undefined;
  /** Workers that were refused, with the marks that they were listed with. */
  tried: Row[];
}

/**
 * Returns a worker that `rows` show as free, with its mark, or with 0 if it has no row.
 *
 * The first try is for the holder's own worker, or else for the latest free mark, so that a clock that
 * is far ahead blocks one worker, however often it starts. Every other try is at random, so that a
 * crowd does not race for one worker, and a newcomer to a lost table seldom picks one that is in use.
 */
export function chooseWorker(rows: Row[], search: Search, random: () => number): Row | undefined {
  const { min, max, startMs, own, tried } = search;
  const inRange = rows.filter(({ worker }) => worker >= min && worker <= max);
  const rowOf = (worker: number) =>
    inRange.find((row) => row.worker === worker) ?? { worker, mark: 0 };
  const isFree = ({ mark }: Row) => mark <= startMs;

  if (tried.length === 0) {
    if (own !== undefined && isFree(rowOf(own))) return rowOf(own);
    const [latest] = inRange.filter(isFree).sort((a, b) => b.mark - a.mark);
    if (latest) return latest;
  }

  // A worker that was refused has another chance if it has changed hands since.
  const refused = tried.filter(({ worker, mark }) => rowOf(worker).mark === mark);
  const excluded = new Set(
    [...inRange.filter((row) => !isFree(row)), ...refused].map((row) => row.worker),
  );
  // The range may have a billion workers, so count past the excluded ones rather than list the rest.
  let worker = min + Math.floor(random() * (max - min + 1 - excluded.size));
  for (const other of [...excluded].sort((a, b) => a - b)) if (other <= worker) worker++;
  return worker <= max ? rowOf(worker) : undefined;
}
