// Times one case in batches, and prints the median nanoseconds for each ID.
import { Bench } from 'tinybench';
import { FILL_COUNT, load, read } from '../cases.js';

const [name, mode] = process.argv.slice(2);
const call = await load(name);

// A batch is long enough to hide the timer, and to take its share of refills and collections.
// The package `ulid` is so slow that a short batch does that.
const stringCalls = name === 'ulid' ? 500 : 20_000;
const [calls, each] = name.startsWith('fill') ? [50, FILL_COUNT] : [stringCalls, 1];
const sink: { sum: number; last?: unknown } = { sum: 0 };

function reading(): void {
  let sum = 0;
  for (let i = 0; i < calls; i++) sum ^= read(call(i));
  sink.sum ^= sum;
}

function notReading(): void {
  let last: unknown;
  for (let i = 0; i < calls; i++) last = call(i);
  sink.last = last;
}

const bench = new Bench({
  time: 100,
  iterations: 3,
  warmupTime: process.versions.bun ? 500 : 80, // Bun's last compiler starts late.
  warmupIterations: 1,
  throws: true,
});
const [{ result }] = bench
  .add(name, mode === 'unread' ? notReading : reading, { async: false })
  .runSync();
if (result.state !== 'completed') throw new Error(`${name}: ${result.state}`);
console.log(JSON.stringify((result.latency.p50 * 1e6) / calls / each));
