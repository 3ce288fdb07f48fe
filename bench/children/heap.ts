// Keeps one string in every so many, and prints the bytes of heap for each that is kept.
import { load } from '../cases.js';

const call = await load(process.argv[2]);
const oneIn = Number(process.argv[3]);
const kept = new Array<unknown>(oneIn === 1 ? 1_000_000 : 50_000).fill('');

function heapAfterCollecting(): number {
  for (let i = 0; i < 3; i++) globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

for (let i = 0; i < 100_000; i++) call(i);
const before = heapAfterCollecting();
for (let i = 0; i < kept.length * oneIn; i++) kept[Math.floor(i / oneIn)] = call(i);
console.log(JSON.stringify((heapAfterCollecting() - before) / kept.length));
