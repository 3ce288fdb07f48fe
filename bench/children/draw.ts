// One of several processes that call at once: warms up, calls for strings until a deadline, and reports when asked.
import { once } from 'node:events';
import { createGenerator, parse } from 'idmint';
import type { Drawn, Job } from '../support/together.js';

const job: Job = JSON.parse(process.argv[2]);
const generator = createGenerator({ shared: true, ...job.options });
const next: () => string = generator[job.version];
const BATCH = 2000;

// Kept as strings, millions of UUIDs would measure the garbage collector.
const kept = Buffer.alloc(job.collect ? 2_500_000 * 36 : 0, ' ');
let end = 0;
let sink = 0;
let slow = 0;

function batch(): void {
  for (let i = 0; i < BATCH; i++) sink ^= next().charCodeAt(35);
}

function keptBatch(): void {
  for (let i = 0; i < BATCH; i++) end += kept.write(next(), end, 36, 'latin1');
}

/** Times calls in pairs. A timer around each would be other work, and then no call ever waits. */
function timedBatch(): void {
  const GROUP = 2;
  for (let done = 0, start = performance.now(); done < BATCH; done += GROUP) {
    for (let i = 0; i < GROUP; i++) sink ^= next().charCodeAt(35);
    const now = performance.now();
    slow += Math.min(GROUP, Math.floor((now - start) / 0.01));
    start = now;
  }
}

const draw = job.collect ? keptBatch : job.countSlow ? timedBatch : batch;
const limit = job.collect ? kept.length / 36 : Infinity;
for (let i = 0; i < 100; i++) draw();
end = 0;
slow = 0;
process.send?.(sink);

const [{ deadline }] = await once(process, 'message');
const from = process.hrtime.bigint();
let count = 0;
for (; count < limit && process.hrtime.bigint() < deadline; count += BATCH) draw();
const to = process.hrtime.bigint();
process.send?.('done');

await once(process, 'message');
const bytes = new Uint8Array((end / 36) * 16);
for (let i = 0; i < end / 36; i++)
  bytes.set(parse(kept.toString('latin1', i * 36, i * 36 + 36)), i * 16);
const report: Drawn = { status: generator.status(), count, from, to, bytes, slow };
process.send?.(report);
