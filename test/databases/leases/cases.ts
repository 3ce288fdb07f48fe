// What leases must do on every real server, whatever its dialect.
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { max, min, parse } from '../../../src/snowflake/index.js';
import { testLeaseRules } from '../../snowflake/lease/rules.js';
import { at, only, START, some, useFakeClock } from '../../snowflake/lease/support.js';
import { expectDistinct, expectRising } from '../../snowflake/support.js';
import { startProcess, times } from '../../support/children.js';
import { errorOf } from '../../support/errors.js';
import { counting, lease, poolOf } from './support.js';

/**
 * `kind` has the `dialect`, its `Store`, the manual's `definition` of the table, a query that
 * `describes` the table, `quote` for a name, `rowsOf` a result, and `connect` for one connection.
 */
export function testLeases(server, kind) {
  const { dialect } = kind;
  let pool: ReturnType<typeof poolOf>;
  const start = (options = {}) => lease({ client: pool, dialect, ...options });
  const select = async (text) => kind.rowsOf(await pool.query(text));
  const marks = async (table = 'idmint_leases') =>
    (await select(`SELECT mark FROM ${table}`)).map(({ mark }) => Number(mark));
  const dropTable = () => pool.query('DROP TABLE IF EXISTS idmint_leases');

  async function inTransaction(...statements) {
    const connection = await kind.connect(pool);
    onTestFinished(() => connection.query('ROLLBACK').then(() => connection.release()));
    for (const statement of ['BEGIN', ...statements]) await connection.query(statement);
    return connection;
  }

  beforeEach(async () => {
    pool = poolOf(server.url);
    await dropTable();
  });

  describe('the rules', () => {
    const store = (name = 'default') => new kind.Store(pool, 'idmint_leases', name);
    testLeaseRules({ store, dropTable });
  });

  test.each(['native', 'pure'])(
    '%s processes that start at once get a worker each',
    async (engine) => {
      async function leaseFive({ require }, { url, dialect }) {
        const client =
          dialect === 'mysql'
            ? require('mysql2').createPool(url)
            : new (require('pg').Pool)({ connectionString: url });
        const { leaseGenerator } = require('idmint/snowflake');
        const options = { client, dialect, workerRange: { min: 0, max: 19 } };
        const all = await Promise.all([1, 2, 3, 4, 5].map(() => leaseGenerator(options)));
        return all.map((ids) => [ids.worker, ids.fill(new BigUint64Array(5000))]);
      }
      const run = () =>
        startProcess({ IDMINT_ENGINE: engine }).run(leaseFive, { url: server.url, dialect });
      const results = (await Promise.all(times(4, run))).flat();
      expect(new Set(results.map(([worker]) => worker)).size).toBe(20);
      expectDistinct(results.map(([, ids]) => ids));
    },
  );

  test('300 generators that start at once, and then restart, send at most 10 queries each', async () => {
    for (const _ of ['start', 'restart']) {
      const client = counting(pool);
      async function startLive() {
        const ids = await start({ client, layout: 'twitter' });
        ids.generate();
        return ids;
      }
      const all = await Promise.all(times(300, startLive));
      expect(new Set(all.map(({ worker }) => worker)).size).toBe(300);
      expect(client.queries / 300).toBeLessThanOrEqual(10);
      await Promise.all(all.map((ids) => ids.close()));
    }
  });

  test('generators that come and go on few workers never fail, nor repeat an ID', async () => {
    const options = { layout: 'twitter', workerRange: { min: 0, max: 23 } };
    const parts = [];
    async function comeAndGo() {
      for (let turn = 0; turn < 25; turn++) {
        await using ids = await start(options);
        parts.push(some(ids));
      }
    }
    await Promise.all(times(8, comeAndGo));
    expectDistinct(parts);
  });

  test('IDs have true times, fit a bigint column, and are found by min and max', async () => {
    const from = Date.now();
    const ids = await start({ layout: 'twitter' });
    const id = ids.generate();
    await pool.query('CREATE TABLE orders (id bigint)');
    await pool.query(`INSERT INTO orders VALUES (${id})`);
    const between = `id BETWEEN ${min(from)} AND ${max(Date.now())}`;
    expect(await select(`SELECT concat(id) AS id FROM orders WHERE ${between}`)).toEqual([{ id }]);
    expect(parse(id).worker).toBe(ids.worker);
  });

  test("the manual's table is the one that a generator makes, and works", async () => {
    await start();
    const made = await select(kind.describes);
    await dropTable();
    await pool.query(kind.definition);
    expect(await select(kind.describes)).toEqual(made);
    await start({ createTable: false });
    expect(await marks()).toHaveLength(1);
  });

  test.each(['Leases', 'order', 'given', 'lease', 'a"b`c\'d; DROP TABLE x; -- ? $1 \\ é'])(
    'the table %j keeps its name, in a schema or not',
    async (name) => {
      await pool.query('CREATE SCHEMA IF NOT EXISTS elsewhere');
      for (const parts of [[name], ['elsewhere', name]]) {
        const ids = await start({ table: parts.join('.') });
        await ids.close();
        expect(await marks(parts.map(kind.quote).join('.'))).toEqual([0]);
      }
      await expect(marks()).rejects.toThrow(/n.t exist/);
    },
  );

  test('a table without its key is an error, and gives no worker twice', async () => {
    await pool.query(kind.definition.replace(', PRIMARY KEY (name, worker)', ''));
    const store = new kind.Store(pool, 'idmint_leases', 'default');
    await pool.query("INSERT INTO idmint_leases VALUES ('default', 0, 100, NULL)");
    const row = { worker: 0, mark: 200, holder: crypto.randomUUID() };
    await expect(store.take(row, 0)).rejects.toThrow(/no unique|its definition/);
  });

  test('the other dialect is named as the likely fault', async () => {
    const other = dialect === 'mysql' ? 'postgres' : 'mysql';
    await expect(start({ dialect: other })).rejects.toThrow('Check `dialect`');
  });

  test('a lease that an open transaction could still undo is refused, and commits nothing', async () => {
    for (const _ of ['without the table', 'with it']) {
      const client = await inTransaction();
      await expect(start({ client })).rejects.toThrow('not committed');
      await client.query('ROLLBACK');
      expect(await marks().catch(() => [])).toEqual([]);
      await pool.query(kind.definition.replace('TABLE', 'TABLE IF NOT EXISTS'));
    }
  });

  describe('on a clock that the test moves', () => {
    useFakeClock();

    // No timeout of ours can end these statements, since the timers stand still.
    test('a renewal of a locked row ends by itself, and keeps no connection', async () => {
      const client = counting(pool);
      const ids = await start({ client });
      const locker = await inTransaction('SELECT * FROM idmint_leases FOR UPDATE');
      await expect(at(START + 60_000, ids.ready)).rejects.toThrow(/lock|execution time/i);
      expect(client.open).toBe(0);
      await locker.query('ROLLBACK');
      await ids.ready();
      expect(await marks()).toEqual([START + 120_000]);
    });

    test('a renewal waits for a row that is locked only for a moment', async () => {
      const ids = await start();
      const locker = await inTransaction('SELECT * FROM idmint_leases FOR UPDATE');
      const renewal = at(START + 60_000, ids.ready);
      await locker.query(kind.nap);
      await locker.query('ROLLBACK');
      await renewal;
      expect(ids.errors).toEqual([]);
    });

    test('a newcomer skips a free row that is locked', async () => {
      await (await start(only(0))).close();
      await inTransaction(
        "SELECT * FROM idmint_leases WHERE name = 'default' AND worker = 0 FOR UPDATE",
      );
      expect((await start()).worker).toBe(1);
    });

    test.each([
      ['lease', 0],
      ['renewal', 15_000],
    ])('a crash of the server loses no %s', async (_, ms) => {
      await pool.query(kind.definition);
      const ids = await start({ client: poolOf(server.url, kind.laxCommits) });
      await at(START + ms, ids.ready);
      await server.crash();
      const during = some(ids);
      await expect(at(START + 80_000, ids.ready)).rejects.toMatchObject({
        code: 'IDMINT_NO_LEASE',
      });
      expect(errorOf(ids.generate).message).toContain('could not be renewed');

      await server.start();
      expect(await marks()).toEqual([START + 60_000 + ms]);
      await ids.ready();
      expectRising([during, some(ids)]);
    });
  });
}
