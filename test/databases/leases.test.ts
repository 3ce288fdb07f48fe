// Snowflake workers that are leased from a real PostgreSQL.
import pg from 'pg';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { max, min, parse } from '../../src/snowflake/index.js';
import { testLeaseRules } from '../snowflake/lease/rules.js';
import { connectTo, leaseFrom, START, some, useFakeClock } from '../snowflake/lease/support.js';
import { expectDistinct, expectRising } from '../snowflake/support.js';
import { startProcess, times } from '../support/children.js';
import { errorOf } from '../support/errors.js';
import { usePostgres } from './support/servers.js';

const server = usePostgres();

let pool: pg.Pool;

function newPool(settings = {}) {
  const made = new pg.Pool({ connectionString: server.url, idleTimeoutMillis: 0, ...settings });
  onTestFinished(() => made.end());
  return made.on('error', () => {}); // An idle connection that a restart of the server has ended.
}

const lease = (options = {}) => leaseFrom(pool, options);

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

describe('the rules', () => testLeaseRules(() => pool));

describe('on a clock that the test moves', () => {
  useFakeClock();

  test('a renewal after a step back does not lower the mark', async () => {
    const client = connectTo(pool);
    await lease({ client });
    vi.setSystemTime(START - 20_000);
    await client.pass(15);
    expect(await marks()).toEqual([START + 60_000]);
  });

  test.each([
    ['lease', 0],
    ['renewal', 15],
  ])('a crash of the server loses no %s, even without synchronous commits', async (_, seconds) => {
    const client = connectTo(newPool({ options: '-c synchronous_commit=off' }));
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
