// Times several cases in alternating short batches, and prints each batch's nanoseconds for an ID.
import type { Samples } from '../support/rounds.js';
import { timerOf, type Workload } from '../support/workloads.js';

const [workload, ...names] = process.argv.slice(2) as [Workload, ...string[]];

/** A batch of one call after idleness lasts longest, and there are fewer. */
const BATCHES = { loop: 200, unread: 200, request: 60, idle: 150 }[workload];

/** Bun's last compiler starts late. */
const WARM_UP_MS = process.versions.bun ? 500 : 100;

const isPureSegment = (key: symbol) => key.description?.endsWith('pure segment');

const batches = [];
for (const name of names) {
  batches.push(await timerOf(name, workload, WARM_UP_MS));
  // Two builds of one version would share the pure engine's state, and with it one build's code.
  const key = Object.getOwnPropertySymbols(globalThis).find(isPureSegment);
  if (key) Reflect.deleteProperty(globalThis, key);
}

const samples: Samples = Object.fromEntries(names.map((name) => [name, []]));
for (let turn = 0; turn < BATCHES; turn++) {
  // Every other turn goes backwards, so that no case always follows the same one.
  const order = turn % 2 ? [...names.keys()].reverse() : names.keys();
  for (const i of order) samples[names[i]].push(batches[i]());
}
console.log(JSON.stringify(samples));
