// Times one case in batches, and sends the median nanoseconds for each UUID.
import { Bench } from 'tinybench';
import { CASES, FILL_COUNT, read } from '../cases.js';

const [name, mode] = process.argv.slice(2);
const call = await CASES[name]();

// A batch is long enough to hide the timer, and to take its share of refills and collections.
const [calls, each] = name.startsWith('fill') ? [50, FILL_COUNT] : [20_000, 1];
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
  warmupTime: 80,
  warmupIterations: 1,
  throws: true,
});
const [{ result }] = bench
  .add(name, mode === 'unread' ? notReading : reading, { async: false })
  .runSync();
if (result.state !== 'completed') throw new Error(`${name}: ${result.state}`);
process.send?.((result.latency.p50 * 1e6) / calls / each);
