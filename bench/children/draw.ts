// One member of a crowd: warms up, calls for strings until a deadline, and reports when asked.
import { once } from 'node:events';
import { createGenerator, parse } from 'idmint';
import type { Haul, Job } from '../support/crowd.js';

const job: Job = JSON.parse(process.argv[2]);
const generator = createGenerator({ ...job.options, shared: true });
const next: () => string = generator[job.version];
const BATCH = 2000;

let kept: string[][] = [];
let sink = 0;

function batch(): void {
  for (let i = 0; i < BATCH; i++) sink ^= next().charCodeAt(35);
}

function keptBatch(): void {
  const strings = new Array<string>(BATCH);
  for (let i = 0; i < BATCH; i++) strings[i] = next();
  kept.push(strings);
}

const draw = job.collect ? keptBatch : batch;
for (let i = 0; i < 100; i++) draw();
kept = [];
process.send?.(sink);

const [{ deadline }] = await once(process, 'message');
const from = process.hrtime.bigint();
let count = 0;
for (; process.hrtime.bigint() < deadline; count += BATCH) draw();
const to = process.hrtime.bigint();
process.send?.('done');

await once(process, 'message');
const strings = kept.flat();
const bytes = new Uint8Array(strings.length * 16);
for (const [i, uuid] of strings.entries()) bytes.set(parse(uuid), i * 16);
const haul: Haul = {
  status: generator.status(),
  count,
  from,
  to,
  bytes,
  strings: strings.slice(0, 2),
};
process.send?.(haul);
