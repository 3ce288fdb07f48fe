// Processes take turns to make an ID, as writers do who each wait for the last one's commit.
import { chosen, type Options } from '../support/options.js';
import { reply, start } from '../support/processes.js';
import { percent, type Target, table, targets } from '../support/report.js';

const OURS = ['idmint v7', 'idmint ulid', 'idmint typeid'];
const OTHERS = ['pure v7', 'uuid v7', 'uuidv7', 'uniku v7', 'ulid monotonic', 'typeid-js'];
const PROCESSES = 4;
const TURNS = 5000;

interface Result {
  /** The share of IDs that sorting puts at another place than their turn's. */
  misplaced: number;
  microsecondsPerTurn: number;
}

async function runRelay(name: string): Promise<Result> {
  const runners = Array.from({ length: PROCESSES }, () => start('turn', [name]));
  await Promise.all(runners.map(reply));

  const ids: string[] = [];
  const from = performance.now();
  for (let turn = 0; turn < TURNS; turn++) {
    const runner = runners[turn % PROCESSES];
    runner.send('your turn');
    ids.push(await reply(runner));
  }
  const microsecondsPerTurn = ((performance.now() - from) * 1000) / TURNS;
  for (const runner of runners) runner.disconnect();

  const misplaced = ids.toSorted().filter((id, turn) => id !== ids[turn]).length / TURNS;
  return { misplaced, microsecondsPerTurn };
}

export async function relay({ only }: Options): Promise<void> {
  const results: Record<string, Result> = {};
  for (const name of chosen([...OURS, ...OTHERS], only)) results[name] = await runRelay(name);
  table(
    ['Generator', 'Misplaced by sorting', 'µs for a turn'],
    Object.entries(results).map(([name, { misplaced, microsecondsPerTurn }]) => [
      name,
      percent(misplaced),
      microsecondsPerTurn,
    ]),
  );
  targets(
    OURS.map((name): Target => [`${name}: share misplaced`, results[name]?.misplaced, '<=', 0]),
  );
}
