// Times single calls that each follow 2 ms of idleness, and prints the median in nanoseconds.
import { setTimeout } from 'node:timers/promises';
import { load, read } from '../cases.js';
import { median } from '../support/report.js';

const call = await load(process.argv[2]);
const sink = { sum: 0 };

function timeOneCall(): number {
  performance.now(); // Brings the timer's own code back into the processor's caches.
  const start = performance.now();
  sink.sum ^= read(call(0));
  return (performance.now() - start) * 1e6;
}

for (let i = 0; i < 50_000; i++) timeOneCall();
const samples: number[] = [];
while (samples.length < 150) {
  await setTimeout(2);
  samples.push(timeOneCall());
}
console.log(JSON.stringify(median(samples)));
