// Loads a case together with the code that times it.
//
// V8 compiles a call for the targets that it has seen there. So each case gets a copy of its own of
// cases.ts and batches.ts, which an import with a query makes.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/**
 * - `loop`: calls in a busy loop.
 * - `unread`: the same, with results that nothing reads.
 * - `request`: one call for each request, with other work between the calls.
 * - `idle`: one call after 2 ms of sleep.
 */
export type Workload = 'loop' | 'unread' | 'request' | 'idle';

let copies = 0;

async function loadCopy(name: string) {
  const copyOf = (file: string) => import(`${pathToFileURL(resolve(file))}?copy=${copies++}`);
  const cases: typeof import('../cases.js') = await copyOf('bench/cases.ts');
  const batches: typeof import('./batches.js') = await copyOf('bench/support/batches.ts');
  return batches.batchesOf(await cases.load(name), cases.read, cases.idsPerCall(name));
}

/** Returns a function that makes so many calls in a loop, and returns that number. */
export async function loopOf(name: string): Promise<(calls: number) => number> {
  return (await loadCopy(name)).run;
}

/** Warms a case up. Returns a function that runs one batch, and returns its nanoseconds for an ID. */
export async function timerOf(
  name: string,
  workload: Workload,
  warmUpMs: number,
): Promise<() => number> {
  return (await loadCopy(name))[workload](warmUpMs);
}
