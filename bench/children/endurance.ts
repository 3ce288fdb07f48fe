// Makes 100 million UUIDs, and prints the cost and the resident memory after each 10 million.
import { load, read } from '../cases.js';

const call = await load(process.argv[2]);
const LAP = 10_000_000;

function lap(): { ns: number; megabytes: number; sum: number } {
  const start = performance.now();
  let sum = 0;
  for (let i = 0; i < LAP; i++) sum ^= read(call(i));
  const ns = ((performance.now() - start) * 1e6) / LAP;
  return { ns, megabytes: process.memoryUsage.rss() / 1e6, sum };
}

console.log(JSON.stringify(Array.from({ length: 10 }, lap)));
