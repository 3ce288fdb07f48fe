// Snowflake workers that are leased from a real PostgreSQL.
import pg from 'pg';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { leaseGenerator, max, min, parse } from '../../src/snowflake/index.js';
import { expectDistinct, expectRising } from '../snowflake/support.js';
import { startProcess, times } from '../support/children.js';
import { errorOf } from '../support/errors.js';
import { usePostgres } from './support/servers.js';

const server = usePostgres();
const TWO_WORKERS = { epoch: 0, timeBits: 45, workerBits: 1, sequenceBits: 12 };
const START = Date.UTC(2030, 0);

let pool: pg.Pool;

function newPool(settings = {}) {
  const made = new pg.Pool({ connectionString: server.url, idleTimeoutMillis: 0, ...settings });
  onTestFinished(() => made.end());
  return made.on('error', () => {}); // An idle connection that a restart of the server has ended.
}

async function lease(options = {}) {
  const ids = await leaseGenerator({ client: pool, layout: TWO_WORKERS, ...options });
  onTestFinished(() => ids.close().catch(() => {})); // Some tests have taken its server away.
  return ids;
}

const some = (ids) => ids.fill(new BigUint64Array(300));

async function marks() {
  const { rows } = await pool.query("SELECT mark FROM idmint_leases WHERE name = 'default'");
  return rows.map(({ mark }) => Number(mark));
}

beforeEach(async () => {
  pool = newPool();
  await pool.query('DROP TABLE IF EXISTS idmint_leases');
});

test.each(['native', 'pure'])(
  '%s processes that start at once get a worker each',
  async (engine) => {
    const results = await Promise.all(
      times(4, () =>
        startProcess({ IDMINT_ENGINE: engine }).run(async ({ require }, connectionString) => {
          const client = new (require('pg').Pool)({ connectionString });
          const { leaseGenerator } = require('idmint/snowflake');
          const all = await Promise.all([1, 2, 3, 4, 5].map(() => leaseGenerator({ client })));
          return all.map((ids) => [ids.worker, ids.fill(new BigUint64Array(5000))]);
        }, server.url),
      ),
    );
    const workers = results.flat().map(([worker]) => worker);
    expect(workers.sort((a, b) => a - b)).toEqual(times(20, (worker) => worker));
    expectDistinct(results.flat().map(([, ids]) => ids));
  },
);

test('IDs have true times, fit a bigint column, and are found by min and max', async () => {
  const from = Date.now();
  const ids = await lease({ layout: 'twitter' });
  const id = ids.generate();
  const query = 'SELECT id FROM (VALUES ($1::bigint)) t (id) WHERE id BETWEEN $2 AND $3';
  expect((await pool.query(query, [id, min(from), max(Date.now())])).rows).toEqual([{ id }]);
  expect(parse(id).worker).toBe(ids.worker);
});

test('when all workers are taken it says so, and close() gives one back at once', async () => {
  const [, second] = [await lease(), await lease()];
  const before = some(second);
  await expect(lease()).rejects.toMatchObject({
    code: 'IDMINT_NO_FREE_WORKER',
    message: expect.stringContaining('All 2 workers of "default" are taken'),
  });
  await second.close();
  expect(errorOf(second.generate).code).toBe('IDMINT_CLOSED');
  await expect(second.ready()).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
  const third = await lease();
  expect(third.worker).toBe(1);
  expectRising([before, some(third)]);
});

test('a name is data, and has workers of its own', async () => {
  const name = `żółw'); DROP TABLE idmint_leases; --`;
  expect([(await lease()).worker, (await lease({ name })).worker]).toEqual([0, 0]);
  const { rows } = await pool.query('SELECT name FROM idmint_leases ORDER BY name');
  expect(rows).toEqual([{ name: 'default' }, { name }]);
});

test('a role that may not make tables uses the one that is there', async () => {
  await pool.query('CREATE ROLE app LOGIN');
  const client = newPool({ connectionString: server.url.replace('postgres@', 'app@') });
  await expect(lease({ client })).rejects.toMatchObject({
    code: 'IDMINT_NO_LEASE',
    cause: { code: '42501' },
  });
  await lease();
  await pool.query('GRANT SELECT, INSERT, UPDATE ON idmint_leases TO app');
  expect((await lease({ client })).worker).toBe(1);
});

test('leases that start at once get past a stricter isolation level', async () => {
  const client = newPool({ options: '-c default_transaction_isolation=serializable' });
  const all = await Promise.all(times(16, () => lease({ client, layout: 'twitter' })));
  expect(new Set(all.map(({ worker }) => worker)).size).toBe(16);
});

test('a worker whose row was deleted is free again', async () => {
  const [first] = [await lease(), await lease()];
  await first.close();
  await pool.query('DELETE FROM idmint_leases WHERE worker = 0');
  expect((await lease()).worker).toBe(0);
});

test('a lease that an open transaction could still undo is refused', async () => {
  const client = await pool.connect();
  await client.query('BEGIN');
  await expect(lease({ client })).rejects.toThrow('not committed');
  await client.query('ROLLBACK');
  client.release();
});

test.each([
  [{}, 'client: expected an object with query(text, values), got undefined'],
  [{ client: { query() {} }, name: '\ud800' }, 'name: expected'],
  [{ client: { query() {} }, worker: 1 }, 'got "worker"'],
])('the options %j are refused', async (options, message) => {
  await expect(leaseGenerator(options)).rejects.toThrow(message);
});

describe('on a clock that the test moves', () => {
  beforeEach(() => {
    vi.useFakeTimers({ now: START, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  });
  afterEach(() => void vi.useRealTimers());

  /** Runs `call` as another machine would, whose clock reads `ms`. */
  async function at(ms, call) {
    vi.setSystemTime(ms);
    return call();
  }

  /** A client whose `pass` lets time go by with its timers, and waits for their queries. */
  function watched(client = pool) {
    const queries = [];
    return {
      query(text, values) {
        queries.push(client.query(text, values));
        return queries.at(-1);
      },
      async pass(seconds) {
        for (let i = 0; i < seconds; i++) {
          await vi.advanceTimersByTimeAsync(1000);
          while (queries.length > 0) {
            await Promise.allSettled(queries.splice(0));
            await new Promise(setImmediate);
          }
        }
      },
    };
  }

  test('a lease that nobody uses is renewed all the same', async () => {
    const client = watched();
    const ids = await lease({ client });
    await client.pass(200);
    expect(+parse(ids.generate(), { layout: TWO_WORKERS }).time).toBe(START + 200_000);
  });

  test('a holder that was paused beyond its lease throws, until ready() has found a worker', async () => {
    const paused = await lease();
    const before = some(paused);
    const taker = await at(START + 60_000, lease);
    expect(taker.worker).toBe(0);
    expect(errorOf(paused.generate).code).toBe('IDMINT_NO_LEASE');
    await paused.ready();
    expect(paused.worker).toBe(1);
    const after = some(paused);
    expectRising([before, after]);
    expectDistinct([before, after, some(taker)]);
  });

  test('a worker that changes hands within one tick repeats no ID', async () => {
    const parts = [];
    for (let turn = 0; turn < 3; turn++) {
      const ids = await at(START + turn, lease);
      expect(ids.worker).toBe(0);
      parts.push(some(ids));
      await ids.close();
      const other = await lease();
      parts.push(some(other));
      await other.close();
    }
    expectDistinct(parts);
  });

  test('a holder that moves to a lower worker keeps its order', async () => {
    const [lower, ids] = [await lease(), await lease()];
    await lower.close();
    const before = await at(START + 59_999, () => some(ids));
    await pool.query('UPDATE idmint_leases SET holder = gen_random_uuid() WHERE worker = 1');
    await at(START + 59_000, ids.ready);
    expect(ids.worker).toBe(0);
    expectRising([before, some(ids)]);
  });

  test('a renewal after a step back does not lower the mark', async () => {
    const client = watched();
    await lease({ client });
    vi.setSystemTime(START - 20_000);
    await client.pass(15);
    expect(await marks()).toEqual([START + 60_000]);
  });

  test('a machine whose clock is a day ahead blocks one worker, however often it starts', async () => {
    for (const ids of [await lease(), await lease()]) await ids.close();
    for (let run = 0; run < 4; run++) await (await at(START + 86_400_000 + run, lease)).close();
    await expect(at(START, lease)).resolves.toHaveProperty('worker');
  });

  test('a query that is never answered holds up no later renewal', async () => {
    let isSilent = false;
    const client = {
      query: (...query) => (isSilent ? new Promise(() => {}) : pool.query(...query)),
    };
    const ids = await lease({ client });
    isSilent = true;
    const refusal = expect(at(START + 60_000, ids.ready)).rejects.toThrow('no answer came');
    await vi.advanceTimersByTimeAsync(10_000);
    await refusal;
    isSilent = false;
    await ids.ready();
    expect(parse(ids.generate(), { layout: TWO_WORKERS }).time).toEqual(new Date(START + 70_000));
  });

  test('a holder that lost its worker does not give it back', async () => {
    const paused = await lease();
    await at(START + 60_000, lease);
    await paused.close();
    expect((await lease()).worker).toBe(1);
  });

  test('clocks that differ by an hour give two machines one worker, but no ID twice', async () => {
    const slow = await lease();
    const fast = await at(START + 3_600_000, lease);
    expect([slow.worker, fast.worker]).toEqual([0, 0]);
    const parts = [await at(START + 59_999, () => some(slow))];
    parts.push(await at(START + 3_600_001, () => some(fast)));
    // The slow clock now comes to the very millisecond that the fast one has used.
    expect(errorOf(slow.generate).code).toBe('IDMINT_NO_LEASE');
    await slow.ready();
    expectDistinct([...parts, some(slow)]);
  });

  test('a worker that was given back is not free for a clock that is behind its IDs', async () => {
    const first = await lease();
    some(first);
    await first.close();
    expect((await at(START - 5, lease)).worker).toBe(1);
  });

  test.each([
    ['lease', 0],
    ['renewal', 15],
  ])('a crash of the server loses no %s, even without synchronous commits', async (_, seconds) => {
    const client = watched(newPool({ options: '-c synchronous_commit=off' }));
    await (await lease({ name: 'makes the table' })).close();
    const ids = await lease({ client });
    await client.pass(seconds);
    await server.crash();
    const during = some(ids);
    await client.pass(61);
    expect(errorOf(ids.generate)).toMatchObject({
      code: 'IDMINT_NO_LEASE',
      message: expect.stringContaining('could not be renewed'),
    });
    await expect(ids.ready()).rejects.toMatchObject({ code: 'IDMINT_NO_LEASE' });

    await server.start();
    expect(await marks()).toEqual([START + 60_000 + seconds * 1000]);
    await ids.ready();
    expectRising([during, some(ids)]);
  });
});
