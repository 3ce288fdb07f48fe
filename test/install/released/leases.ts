// Two packages on one table of leases, in PostgreSQL.
import { createRequire } from 'node:module';
import { beforeEach, expect, test } from 'vitest';
import { poolOf } from '../../databases/leases/support.js';
import { at, START, someLater, TWO_WORKERS, useFakeClock } from '../../snowflake/lease/support.js';
import { expectRising } from '../../snowflake/support.js';
import { times } from '../../support/children.js';
import { snowflakeEntryOf } from './build.js';

const require = createRequire(import.meta.url);

/** Defines the tests in which `maker` makes the table, and `joiner` opens it. */
export function testLeases(maker, joiner, server) {
  let client: ReturnType<typeof poolOf>;
  const lease = (name, options = {}) =>
    require(snowflakeEntryOf(name)).leaseGenerator({
      client,
      layout: TWO_WORKERS,
      ...(name === 'today' && { onError() {} }),
      ...options,
    });

  useFakeClock();
  beforeEach(async () => {
    client = poolOf(server.url);
    await client.query('DROP TABLE IF EXISTS idmint_leases');
  });

  test('those that start at once get a worker each, and keep it', async () => {
    const layout = { ...TWO_WORKERS, workerBits: 4 };
    const first = await lease(maker, { layout });
    const others = times(15, (i) => lease(i % 2 ? maker : joiner, { layout }));
    const all = [first, ...(await Promise.all(others))];
    const workers = all.map(({ worker }) => worker);
    expect(new Set(workers).size).toBe(16);
    await at(START + 59_500, () => Promise.all(all.map((ids) => ids.ready())));
    expect(all.map(({ worker }) => worker)).toEqual(workers);
    await expect(at(START + 70_000, () => lease(joiner, { layout }))).rejects.toThrow('are taken');
  });

  test('a worker is held until its mark in Unix milliseconds, and only under its name', async () => {
    // In TWO_WORKERS a tick is a Unix millisecond, which would hide a change of the mark's unit.
    const layout = { ...TWO_WORKERS, epoch: Date.UTC(2020, 0), tickMs: 10, timeBits: 39 };
    const orders = { layout, name: 'Orders é' };
    for (const _ of [0, 1]) await lease(maker, orders);

    const tooEarly = at(START + 59_900, () => lease(joiner, orders));
    await expect(tooEarly).rejects.toMatchObject({ code: 'IDMINT_NO_FREE_WORKER' });
    await lease(joiner, { layout, name: 'orders é' });
    await at(START + 60_000, () => lease(joiner, orders));
    const { rows } = await client.query('SELECT name, mark FROM idmint_leases ORDER BY mark');
    expect(rows.map(({ name, mark }) => [name, mark - START])).toEqual([
      ['Orders é', 60_000],
      ['orders é', 119_900],
      ['Orders é', 120_000],
    ]);
  });

  test('a worker that is given back goes on in order, also past a holder that made no ID', async () => {
    await lease(maker);
    const parts = [];
    for (const name of [maker, joiner, maker, joiner]) {
      await (await lease(name)).close();
      const ids = await lease(name);
      parts.push(someLater(ids));
      await ids.close();
    }
    expectRising(parts);
  });

  test("each takes the other's lapsed worker, and that holder moves", async () => {
    const paused = await lease(maker);
    const taker = await at(START + 60_000, () => lease(joiner));
    expect(taker.worker).toBe(paused.worker);
    await paused.ready();
    expect(paused.worker).toBe(1 - taker.worker);
  });
}
