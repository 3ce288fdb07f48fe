// One of two processes that call in a loop at once. They change to the next case at the same
// moments of the machine's clock, and each reports its calls in each batch.
import { once } from 'node:events';
import { ALONE, CONTENDED_BATCH_MS } from '../support/contention.js';
import { loopOf } from '../support/workloads.js';

const [place, ...names] = process.argv.slice(2);
const CALLS = 500;
const BATCHES = 100;

const loops: (() => number)[] = [];
for (const name of names) {
  const loop = await loopOf(name.replace(ALONE, ''));
  for (let i = 0; i < 2000; i++) loop(CALLS);
  const sitsOut = name.endsWith(ALONE) && place !== 'first';
  loops.push(sitsOut ? () => 0 : () => loop(CALLS));
}
process.send?.('ready');

const [{ start }] = await once(process, 'message');
const calls = Array.from({ length: BATCHES * names.length }, () => 0);
for (;;) {
  const batch = Math.floor(Number(process.hrtime.bigint() - start) / (CONTENDED_BATCH_MS * 1e6));
  if (batch >= calls.length) break;
  if (batch >= 0) calls[batch] += loops[batch % names.length]();
}
process.send?.(calls);
