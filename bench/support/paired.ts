// Measures cases against each other in alternating short batches. A machine may change its speed
// within seconds, and a batch is so short that its neighbour sees the same speed. Each round is a
// new process, since the compiler and the layout of memory differ from one process to the next.
import { CONTENDED_BATCH_MS } from './contention.js';
import { ask, type Runtime, reply, start } from './processes.js';
import { type Rounds, type Samples, summarise } from './rounds.js';
import type { Workload } from './workloads.js';

/** The case that loads first can be 1% slower, so every other round loads them backwards. */
function inOrderOf(round: number, names: string[]): string[] {
  return round % 2 ? names.toReversed() : names;
}

/** Nanoseconds for an ID. */
export function paired(
  names: string[],
  rounds: number,
  workload: Workload = 'loop',
  runtime?: Runtime,
): Rounds {
  const measure = (_: unknown, round: number): Samples =>
    ask('paired', [workload, ...inOrderOf(round, names)], runtime);
  return summarise(names.length > 0 ? Array.from({ length: rounds }, measure) : []);
}

/** Nanoseconds for an ID, when two processes call in a loop at once and their IDs are added up. */
export async function contended(names: string[], count: number): Promise<Rounds> {
  const rounds: Samples[] = [];
  while (rounds.length < count) rounds.push(await contend(inOrderOf(rounds.length, names)));
  return summarise(rounds);
}

async function contend(names: string[]): Promise<Samples> {
  const children = ['first', 'second'].map((place) => start('contend', [place, ...names]));
  await Promise.all(children.map(reply));
  const message = { start: process.hrtime.bigint() + 10_000_000n };
  for (const child of children) child.send(message);
  const [first, second] = await Promise.all(children.map(reply<number[]>));

  const ns = first.map((calls, batch) => (CONTENDED_BATCH_MS * 1e6) / (calls + second[batch]));
  return Object.fromEntries(
    names.map((name, i) => [name, ns.filter((_, batch) => batch % names.length === i)]),
  );
}
