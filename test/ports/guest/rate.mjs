// For bench/ports.ts.
import { status, v7 } from 'idmint';

const BATCH = 10_000;
let sink = 0;

function callsPerSecond(ms) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < ms; calls += BATCH) {
    for (let i = 0; i < BATCH; i++) sink ^= v7().charCodeAt(35); // Reading it makes it flat.
  }
  return (calls * 1000) / (performance.now() - start);
}

export function measure() {
  callsPerSecond(300); // Warms up.
  return { rate: callsPerSecond(700), status: status(), sink };
}
