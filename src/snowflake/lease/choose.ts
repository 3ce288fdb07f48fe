// Which worker a holder tries next.
import type { Row } from './store.js';
import type { WorkerRange } from './types.js';

export interface Search extends WorkerRange {
  /** A worker is free if its mark is not after this. */
  startMs: number;
  /** Where the first try goes, if that is free: to this worker, or to the latest mark. */
  first: number | 'latest' | undefined;
  /** Workers that were refused, with the marks that they were listed with. */
  tried: Row[];
}

/**
 * The first try is usually for the latest free mark, so that a clock that is far ahead blocks one
 * worker, however often it starts.
 *
 * But if `rows` lack the mark that the `refused` lease had confirmed, the table has lost commits, and
 * the worker with the latest free mark is likely to be in use. The holder then tries its own worker.
 * If its span is over, that worker may have gone to another holder too, so there is no first choice.
 */
export function firstChoice(refused: Row | undefined, rows: Row[], nowMs: number): Search['first'] {
  if (!refused) return 'latest';
  const isKept = rows.some(({ worker, mark }) => worker === refused.worker && mark >= refused.mark);
  if (isKept) return 'latest';
  return nowMs < refused.mark ? refused.worker : undefined;
}

/**
 * Returns a worker that `rows` show as free, with its mark, or with 0 if it has no row.
 *
 * Apart from the first choice, each try is at random. So generators that start together do not race for
 * one worker, and after the table has been lost, a new generator seldom picks a worker that is in use.
 */
export function chooseWorker(rows: Row[], search: Search, random: () => number): Row | undefined {
  const { min, max, startMs, first, tried } = search;
  const inRange = rows.filter(({ worker }) => worker >= min && worker <= max);
  const rowOf = (worker: number) =>
    inRange.find((row) => row.worker === worker) ?? { worker, mark: 0 };
  const isFree = ({ mark }: Row) => mark <= startMs;

  if (tried.length === 0 && first !== undefined) {
    const choices = first === 'latest' ? inRange : [rowOf(first)];
    const [latest] = choices.filter(isFree).sort((a, b) => b.mark - a.mark);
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
