import { afterEach, beforeEach, onTestFinished, vi } from 'vitest';
import { leaseGenerator, parse } from '../../../src/snowflake/index.js';

export const TWO_WORKERS = { epoch: 0, timeBits: 45, workerBits: 1, sequenceBits: 12 };
export const START = Date.UTC(2030, 0);

/** Leases a worker for the running test. */
export async function leaseFrom(client, options = {}) {
  const ids = await leaseGenerator({ client, layout: TWO_WORKERS, ...options });
  onTestFinished(() => ids.close().catch(() => {})); // Some tests have taken its server away.
  return ids;
}

export const some = (ids) => ids.fill(new BigUint64Array(300));

/** Some IDs of the next tick. A new lease starts there, and would wait for a clock that stands still. */
export function someLater(ids) {
  vi.setSystemTime(Date.now() + 1);
  return some(ids);
}

export const msOf = (id, layout = TWO_WORKERS) => parse(id, { layout }).time.getTime();

/** Starts each test at `START`, on a clock and timers that only the test moves. */
export function useFakeClock() {
  beforeEach(() => {
    vi.useFakeTimers({ now: START, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  });
  afterEach(() => void vi.useRealTimers());
}

/** Runs `call` as another machine would, whose clock reads `ms`. */
export async function at(ms, call) {
  vi.setSystemTime(ms);
  return call();
}

/**
 * A client of `database` that counts its queries. While `failure` is set, they reject with it.
 * `pass` lets time go by with its timers, and waits for their queries.
 */
export function connectTo(database) {
  const running = [];
  const client = {
    queries: 0,
    failure: undefined,
    query(text, values) {
      client.queries++;
      if (client.failure) return Promise.reject(client.failure);
      running.push(database.query(text, values));
      return running.at(-1);
    },
    async pass(seconds) {
      for (let i = 0; i < seconds; i++) {
        await vi.advanceTimersByTimeAsync(1000);
        while (running.length > 0) {
          await Promise.allSettled(running.splice(0));
          await new Promise(setImmediate);
        }
      }
    },
  };
  return client;
}
