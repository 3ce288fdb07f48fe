// Snowflake workers that are leased from the oldest PostgreSQL that we support, and the newest.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PostgresStore } from '../../../src/snowflake/lease/postgres.js';
import { at, only, START, useFakeClock } from '../../snowflake/lease/support.js';
import { times } from '../../support/children.js';
import { usePostgres } from '../support/servers.js';
import { testLeases } from './cases.js';
import { blocksOf, counting, lease, poolOf } from './support.js';

const POSTGRES = {
  dialect: 'postgres',
  Store: PostgresStore,
  definition: blocksOf('sql')[0],
  describes: `SELECT attname, atttypid, attnotnull, CAST(indkey AS text) FROM pg_attribute
    JOIN pg_index ON indrelid = attrelid WHERE attrelid = 'idmint_leases'::regclass ORDER BY attnum`,
  nap: 'SELECT pg_sleep(0.05)',
  laxCommits: { options: '-c synchronous_commit=off' },
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  rowsOf: ({ rows }) => rows,
  connect: (pool) => pool.connect(),
};

describe.each(['13.23', '18.6'])('PostgreSQL %s', (version) => {
  const server = usePostgres(version);
  const asRole = (role) => poolOf(server.url.replace('postgres@', `${role}@`));

  testLeases(server, POSTGRES);

  test('a role that may not make tables uses the one that is there', async () => {
    const pool = poolOf(server.url);
    await pool.query('CREATE ROLE app LOGIN; REVOKE CREATE ON SCHEMA public FROM public');
    const client = asRole('app');
    await expect(lease({ client })).rejects.toMatchObject({
      code: 'IDMINT_NO_LEASE',
      cause: { code: '42501' },
    });
    await pool.query(`${POSTGRES.definition} GRANT SELECT, INSERT, UPDATE ON idmint_leases TO app`);
    await (await lease({ client })).close();
  });

  test('rows that a policy hides end in an error, after few queries', async () => {
    await poolOf(server.url).query(`${POSTGRES.definition}
      CREATE ROLE tenant LOGIN; GRANT ALL ON idmint_leases TO tenant;
      INSERT INTO idmint_leases SELECT 'default', generate_series(0, 1023), 9e15;
      ALTER TABLE idmint_leases ENABLE ROW LEVEL SECURITY;
      CREATE POLICY own ON idmint_leases USING (holder IS NOT NULL)`);
    const client = counting(asRole('tenant'));
    await expect(lease({ client, layout: 'twitter' })).rejects.toThrow(
      /row-level security|every row/,
    );
    expect(client.queries).toBeLessThan(70);
  });

  test('leases that start at once get past a stricter isolation level', async () => {
    const client = poolOf(server.url, { options: '-c default_transaction_isolation=serializable' });
    const options = { client, layout: 'twitter', workerRange: { min: 0, max: 31 } };
    const all = await Promise.all(times(32, () => lease(options)));
    expect(new Set(all.map(({ worker }) => worker)).size).toBe(32);
  });

  test.each([{ binary: true }, { rowMode: 'array' }])(
    "pg's setting %j does no harm",
    async (setting) => {
      const pool = poolOf(server.url);
      const client = { query: (text, values) => pool.query({ text, values, ...setting }) };
      await (await lease({ client, ...only(1) })).close();
      await lease({ client, ...only(1) });
      await expect(lease({ client, ...only(1) })).rejects.toThrow('are taken');
    },
  );

  describe('on a clock that the test moves', () => {
    useFakeClock();

    test('a locked table holds one connection, for however long', async () => {
      const pool = poolOf(server.url);
      const client = counting(pool);
      const ids = await lease({ client });
      const locker = await pool.connect();
      onTestFinished(() => locker.release());
      await locker.query('BEGIN; LOCK TABLE idmint_leases');
      await vi.advanceTimersByTimeAsync(15_000);
      while ((await pool.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount === 0);
      for (let second = 0; second < 300; second++) {
        await vi.advanceTimersByTimeAsync(1000);
        if (second > 60) await expect(ids.ready()).rejects.toThrow('the table is locked');
        else await pool.query('SELECT 1');
      }
      expect(client.open).toBe(1);
      await locker.query('ROLLBACK');
      while (client.open > 0) await pool.query('SELECT 1');
      await at(START + 400_000, ids.ready);
    });
  });
});
