// The batches of each workload. workloads.ts loads a copy of this module for each case.
import type { Call, read as Read } from '../cases.js';
import type { Workload } from './workloads.js';

const LOOP_BATCH_MS = 1;

/** As many as `crypto.randomUUID()` makes from one draw of random bytes. */
const REQUESTS_IN_BATCH = 128;

const IDLE_MS = 2;

/** About 4 kB, which take longer to parse and write again than the addon keeps a clock reading. */
const BODY = JSON.stringify(
  Array.from({ length: 60 }, (_, n) => ({ sku: `A-${n}`, count: n, price: 9.5, tags: ['x', 'y'] })),
);

type Batches = Record<Workload, (warmUpMs: number) => () => number>;

export function batchesOf(
  call: Call,
  read: typeof Read,
  idsPerCall: number,
): Batches & { run(calls: number): number } {
  // Results go here, so that the compiler cannot leave a call out.
  const sink: { sum: number; last?: unknown } = { sum: 0 };
  let index = 0;

  function run(calls: number): number {
    let sum = 0;
    const end = index + calls;
    for (let i = index; i < end; i++) sum ^= read(call(i));
    index = end & 0xfffffff;
    sink.sum ^= sum;
    return calls;
  }

  function runUnread(calls: number): void {
    let last: unknown;
    for (let i = 0; i < calls; i++) last = call(i);
    sink.last = last;
  }

  /** The warm-up also finds how many calls fill a batch. */
  function timeLoop(loop: (calls: number) => void, warmUpMs: number): () => number {
    let calls = 1;
    function batchMs(): number {
      const start = performance.now();
      loop(calls);
      return performance.now() - start;
    }
    let fastest = Infinity;
    for (let spent = 0; spent < warmUpMs; ) {
      const ms = batchMs();
      spent += ms;
      fastest = Math.min(fastest, ms / calls);
      calls = Math.min(2 * calls, Math.ceil(LOOP_BATCH_MS / fastest));
    }
    return () => (batchMs() * 1e6) / calls / idsPerCall;
  }

  /** The timer's own cost is measured just before, and taken off. */
  function timeOneCall(): number {
    performance.now(); // Brings the timer's code back into the processor's caches.
    const first = performance.now();
    const second = performance.now();
    sink.sum ^= read(call(index++));
    return (performance.now() - second - (second - first)) * 1e6;
  }

  function timeAfter(between: () => unknown, calls: number, warmUpMs: number): () => number {
    for (const end = performance.now() + warmUpMs; performance.now() < end; ) timeOneCall();
    return () => {
      let ns = 0;
      for (let i = 0; i < calls; i++) {
        sink.last = between();
        ns += timeOneCall();
      }
      return ns / calls;
    };
  }

  const serveRequest = () => JSON.stringify(JSON.parse(BODY));
  const sleep = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, IDLE_MS);
  return {
    run,
    loop: (warmUpMs) => timeLoop(run, warmUpMs),
    unread: (warmUpMs) => timeLoop(runUnread, warmUpMs),
    request: (warmUpMs) => timeAfter(serveRequest, REQUESTS_IN_BATCH, warmUpMs),
    idle: (warmUpMs) => timeAfter(sleep, 1, warmUpMs),
  };
}
