import { afterEach, beforeEach, vi } from 'vitest';
import { parse } from '../../../src/snowflake/index.js';
import { leaseFrom } from '../../../src/snowflake/lease/create.js';
import { StoreFailure } from '../../../src/snowflake/lease/store.js';

export const TWO_WORKERS = { epoch: 0, timeBits: 45, workerBits: 1, sequenceBits: 12 };
export const START = Date.UTC(2030, 0);

/** The option that leaves a generator one worker to lease. */
export const only = (worker) => ({ workerRange: { min: worker, max: worker } });

/** Leases a worker for the running test. `errors` has what `onError` got. */
export async function leaseOn(store, options = {}) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const ids = await leaseFrom(store, { name: 'default', layout: TWO_WORKERS, onError, ...options });
  return Object.assign(ids, { errors, codes: () => errors.map(({ code }) => code) });
}

export const some = (ids) => ids.fill(new BigUint64Array(300));

/** Some IDs of the next tick. A new lease starts there, and would wait for a clock that stands still. */
export function someLater(ids) {
  vi.setSystemTime(Date.now() + 1);
  return some(ids);
}

export const msOf = (id, layout = TWO_WORKERS) => parse(id, { layout }).time.getTime();

/** Starts each test at `START`, on a clock and timers that only the test moves, and then drops. */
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

export const REFUSED = new Error('connection refused');

/** What a network may do to an operation, which `send` carries out. */
export const NETWORK = {
  up: (send) => send(),
  down: () => Promise.reject(new StoreFailure(REFUSED.message, { cause: REFUSED })),
  silent: () => new Promise(() => {}),
  losesAnswers: (send) => send().then(NETWORK.down),
};

/**
 * `store` behind a network that a test may change. `sent` lists the operations, `lastRow` is the
 * latest that was written, and `pass` lets time go by with its timers and waits for their operations.
 */
export function connectTo(store) {
  const running = [];
  const link = {
    network: NETWORK.up,
    sent: [],
    lastRow: undefined,
    async settle() {
      do {
        await Promise.allSettled(running.splice(0));
        await new Promise(setImmediate);
      } while (running.length > 0);
    },
    async pass(seconds) {
      for (let i = 0; i < seconds; i++) {
        await vi.advanceTimersByTimeAsync(1000);
        await link.settle();
      }
    },
  };
  for (const name of ['list', 'take', 'renew', 'release', 'createTable']) {
    link[name] = (...request) => {
      link.sent.push(name);
      link.lastRow = request[0] ?? link.lastRow;
      return link.network(() => {
        running.push(store[name](...request));
        return running.at(-1);
      }, name);
    };
  }
  return link;
}
