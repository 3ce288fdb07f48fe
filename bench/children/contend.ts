// One of two processes that call in a loop at once. They change to the next case at the same
// moments of the machine's clock, and each reports its calls in each batch.
import { once } from 'node:events';
import { ALONE, CONTENDED_BATCH_MS } from '../support/contention.js';
import { loopOf } from '../support/workloads.js';

const [place, ...names] = process.argv.slice(2);
const CALLS = 500;
const BATCHES = 100;

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** A process that spun instead would slow the other down, where the two share a core. */
function sitOut(): number {
  Atomics.wait(sleeper, 0, 0, 0.05);
  return 0;
}

const loopsByCase = new Map<string, () => number>();
for (const name of names.filter((each) => !each.endsWith(ALONE))) {
  const loop = await loopOf(name);
  for (let i = 0; i < 2000; i++) loop(CALLS);
  loopsByCase.set(name, () => loop(CALLS));
  loopsByCase.set(name + ALONE, place === 'first' ? () => loop(CALLS) : sitOut);
}
const loops = names.map((name) => loopsByCase.get(name) as () => number);
process.send?.('ready');

const [{ start }] = await once(process, 'message');
const calls = Array.from({ length: BATCHES * names.length }, () => 0);
for (;;) {
  const batch = Math.floor(Number(process.hrtime.bigint() - start) / (CONTENDED_BATCH_MS * 1e6));
  if (batch >= calls.length) break;
  if (batch >= 0) calls[batch] += loops[batch % names.length]();
}
process.send?.(calls);
