// Times single calls one by one, and prints percentiles in nanoseconds, the timer's cost included.
import { Bench } from 'tinybench';
import { load, read } from '../cases.js';

const name = process.argv[2];
const call = await load(name);

const bench = new Bench({
  time: 0,
  iterations: 1_000_000,
  warmupIterations: 100_000,
  throws: true,
});
const [{ result }] = bench.add(name, () => read(call(0)), { async: false }).runSync();
if (result.state !== 'completed') throw new Error(`${name}: ${result.state}`);
console.log(
  JSON.stringify(
    [result.latency.p50, result.latency.p99, result.latency.p999].map((ms) => ms * 1e6),
  ),
);
