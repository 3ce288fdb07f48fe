// The rules of leases that rest on the database. They run in memory, and on each real server.
import { describe, expect, test, vi } from 'vitest';
import { times } from '../../support/children.js';
import { errorOf } from '../../support/errors.js';
import { expectDistinct, expectRising } from '../support.js';
import {
  at,
  connectTo,
  leaseOn,
  msOf,
  NETWORK,
  only,
  START,
  some,
  someLater,
  TWO_WORKERS,
  useFakeClock,
} from './support.js';

const HOLDER = '00000000-0000-4000-8000-000000000001';
const OTHER = '00000000-0000-4000-8000-000000000002';
const HOUR = 3_600_000;

/** `database` has `store(name)` and `dropTable()`, and no table when a test starts. */
export function testLeaseRules(database) {
  const lease = (options = {}) => leaseOn(database.store(options.name), options);
  const rows = () => database.store().list();
  const noFreeWorker = { code: 'IDMINT_NO_FREE_WORKER' };

  async function connected(options = {}) {
    const link = connectTo(database.store());
    return { link, ids: await leaseOn(link, options) };
  }

  useFakeClock();

  describe('the store', () => {
    async function withRow() {
      const store = database.store();
      await store.createTable();
      expect(await store.take({ worker: 5, mark: 100, holder: HOLDER }, 0)).toBe(true);
      return store;
    }

    test('gives a row to another holder only from its mark on', async () => {
      const store = await withRow();
      const row = { worker: 5, mark: 200, holder: OTHER };
      expect([await store.take(row, 99), await store.take(row, 100)]).toEqual([false, true]);
      expect(await store.renew({ ...row, mark: 300 }, 200)).toBe(true);
    });

    test.each([
      ['another holder', { holder: OTHER }, 100],
      ['another worker', { worker: 6 }, 100],
      ['an older mark', {}, 99],
    ])('neither renews nor releases for %s', async (_, changes, maxMark) => {
      const store = await withRow();
      const row = { worker: 5, mark: 200, holder: HOLDER, ...changes };
      expect(await store.renew(row, maxMark)).toBe(false);
      expect(await store.release(row, maxMark)).toBe(false);
      expect(await rows()).toEqual([{ worker: 5, mark: 100 }]);
    });

    test('does not renew the row of another name', async () => {
      await withRow();
      const row = { worker: 5, mark: 200, holder: HOLDER };
      expect(await database.store('orders').renew(row, 100)).toBe(false);
    });

    test('renews a row that was rolled back, but not one that was released', async () => {
      const store = await withRow();
      const row = { worker: 5, mark: 300, holder: HOLDER };
      expect(await store.renew(row, 200)).toBe(true);
      expect(await store.release({ ...row, mark: 50 }, 300)).toBe(true);
      expect(await store.renew(row, 300)).toBe(false);
      expect(await rows()).toEqual([{ worker: 5, mark: 50 }]);
    });

    test('keeps apart names that a collation would equate, and takes none for SQL', async () => {
      const names = ['e', 'E', 'é', 'e ', `ż'); DROP TABLE idmint_leases; -- \\ ? $1 😀`];
      const all = [];
      for (const name of names) all.push(await connectedAs(name));
      await all[0].ids.close();
      await at(START + 15_000, () => Promise.all(all.slice(1).map(({ ids }) => ids.ready())));
      const marks = await Promise.all(all.map(async ({ store }) => (await store.list())[0].mark));
      expect(marks).toEqual([0, ...times(4, () => START + 75_000)]);

      async function connectedAs(name) {
        const store = database.store(name);
        return { store, ids: await leaseOn(store, { name, ...only(1) }) };
      }
    });
  });

  describe('taking', () => {
    test('leases that start at once get a worker each, also when they just fit', async () => {
      const workerRange = { min: 100, max: 111 };
      const all = await Promise.all(times(12, () => lease({ layout: 'twitter', workerRange })));
      expect(all.map(({ worker }) => worker).sort()).toEqual(times(12, (i) => 100 + i));
      await expect(lease({ layout: 'twitter', workerRange })).rejects.toThrow('All 12 workers');
    });

    test('when all workers are taken it says so, and close() gives one back at once', async () => {
      const [, second] = [await lease(), await lease()];
      const before = someLater(second);
      await expect(lease()).rejects.toMatchObject({
        ...noFreeWorker,
        message: expect.stringMatching(/^All 2 workers of "default" are taken\. .* of leases$/),
      });
      await second.close();
      expect(errorOf(second.generate).code).toBe('IDMINT_CLOSED');
      await expect(second.ready()).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
      const third = await lease();
      expect(third.worker).toBe(second.worker);
      expectRising([before, someLater(third)]);
    });

    test('a free worker outside the range or the layout is not taken', async () => {
      const layout = { ...TWO_WORKERS, workerBits: 2 };
      for (const worker of [0, 2]) await (await lease({ layout, ...only(worker) })).close();
      await lease(only(1));
      await expect(lease(only(1))).rejects.toMatchObject(noFreeWorker);
      await lease();
      await expect(lease()).rejects.toMatchObject(noFreeWorker);
    });

    test.each([1, 10, 1000])('a lease lasts 60 s, with ticks of %i ms', async (tickMs) => {
      const options = { layout: { ...TWO_WORKERS, epoch: 5000, timeBits: 41, tickMs }, ...only(0) };
      const ids = await lease(options);
      const last = await at(START + 59_999, ids.generate);
      expect(msOf(last, options.layout)).toBe(START + 60_000 - tickMs);
      await expect(at(START + 59_999 - tickMs, () => lease(options))).rejects.toThrow('taken');
      await at(START + 60_000 - tickMs, () => lease(options));
      expect((await at(START + 60_000, () => errorOf(ids.generate))).code).toBe('IDMINT_NO_LEASE');
      await expect(ids.ready()).rejects.toMatchObject(noFreeWorker);
    });

    test('a worker that changes hands within one tick repeats no ID', async () => {
      const parts = [];
      for (let turn = 0; turn < 3; turn++) {
        const ids = await at(START + 2 * turn, () => lease(only(0)));
        parts.push(someLater(ids));
        await ids.close();
        const other = await lease(only(0));
        parts.push(someLater(other));
        await other.close();
      }
      expectRising(parts);
    });

    test('a worker that was given back is not free for a clock that is behind its IDs', async () => {
      const first = await lease(only(0));
      someLater(first);
      await first.close();
      await expect(at(START, () => lease(only(0)))).rejects.toMatchObject(noFreeWorker);
    });

    test('a clock that is a day ahead blocks one worker, however often it starts', async () => {
      for (let run = 0; run < 8; run++) {
        const ids = await at(START + 24 * HOUR + run, lease);
        someLater(ids);
        await ids.close();
      }
      await expect(at(START, lease)).resolves.toHaveProperty('worker');
    });

    test('a wrong clock that made no ID locks nobody out, and frees no earlier ID', async () => {
      const first = await lease(only(0));
      someLater(first);
      await first.close();
      await (await at(START + 8 * HOUR, () => lease(only(0)))).close();
      expect(await rows()).toEqual([{ worker: 0, mark: START + 2 }]);
    });
  });

  describe('renewing', () => {
    test('a lease that nobody uses is renewed all the same', async () => {
      const { link, ids } = await connected(only(0));
      await link.pass(200);
      expect([msOf(ids.generate()), ids.errors]).toEqual([START + 200_000, []]);
      await expect(lease(only(0))).rejects.toMatchObject(noFreeWorker);
    });

    test('a renewal after a step back still raises the mark', async () => {
      const { link, ids } = await connected();
      vi.setSystemTime(START - 20_000);
      await link.pass(15);
      expect(await rows()).toEqual([{ worker: ids.worker, mark: START + 60_001 }]);
    });

    test('a holder that was paused beyond its lease keeps a worker that nobody took', async () => {
      const paused = await lease();
      const { worker } = paused;
      await at(START + 90_000, paused.ready);
      expect([paused.worker, msOf(paused.generate())]).toEqual([worker, START + 90_000]);
      expect(paused.errors).toEqual([]);
    });

    test('a renewal whose answer was lost costs the worker, but stops no ID', async () => {
      const { link, ids } = await connected();
      const { worker } = ids;
      link.network = NETWORK.losesAnswers;
      await link.pass(15);
      const parts = [];
      link.network = (send) => send().finally(() => parts.push(someLater(ids)));
      await link.pass(1);
      expectRising([...parts, someLater(ids)]);
      expect([ids.worker, ...ids.codes()]).toEqual([
        1 - worker,
        'IDMINT_NO_LEASE',
        'IDMINT_LEASE_LOST',
      ]);
    });
  });

  describe('losing', () => {
    test('a holder that was paused beyond its lease throws, until it has another worker', async () => {
      const paused = await lease();
      const before = someLater(paused);
      const taker = await at(START + 60_000, lease);
      expect(taker.worker).toBe(paused.worker);
      expect(errorOf(paused.generate).code).toBe('IDMINT_NO_LEASE');
      await paused.ready();
      expect(paused.worker).toBe(1 - taker.worker);
      expect(paused.errors).toMatchObject([
        { code: 'IDMINT_LEASE_LOST', worker: taker.worker, since: new Date(START) },
      ]);
      const after = someLater(paused);
      expectRising([before, after]);
      expectDistinct([before, after, some(taker)]);
    });

    test('a holder that lost its worker does not give it back, and says so', async () => {
      const paused = await lease(only(0));
      await at(START + 60_000, () => lease(only(0)));
      await paused.close();
      expect(paused.errors).toMatchObject([{ code: 'IDMINT_LEASE_LOST', worker: 0 }]);
      await expect(lease(only(0))).rejects.toMatchObject(noFreeWorker);
    });

    test('a holder that moves to a lower worker keeps its order', async () => {
      const lower = await lease(only(0));
      const ids = await lease();
      await lower.close();
      const before = await at(START + 59_999, () => some(ids));
      await lease(only(1));
      await at(START + 59_000, ids.ready);
      expect(ids.worker).toBe(0);
      expectRising([before, await at(START + 60_000, () => some(ids))]);
    });

    test('clocks that differ by an hour give two machines one worker, but no ID twice', async () => {
      const slow = await lease();
      const fast = await at(START + HOUR, lease);
      expect(fast.worker).toBe(slow.worker);
      const parts = [await at(START + 59_999, () => some(slow))];
      parts.push(await at(START + HOUR + 1, () => some(fast)));
      // The slow clock now comes to the very millisecond that the fast one has used.
      expect(errorOf(slow.generate).code).toBe('IDMINT_NO_LEASE');
      await slow.ready();
      expectDistinct([...parts, someLater(slow)]);
    });

    test('of two copies of a holder, the second to renew takes another worker, and says so', async () => {
      const { link, ids } = await connected();
      const { worker } = ids;
      const ofCopy = { ...link.lastRow, mark: START + 75_000 }; // The very mark that this one writes.
      expect(await database.store().renew(ofCopy, START + 60_000)).toBe(true);
      await link.pass(15);
      expect(ids.worker).toBe(1 - worker);
      expect(ids.errors).toMatchObject([{ code: 'IDMINT_LEASE_LOST', worker }]);
      expect(await database.store().renew({ ...ofCopy, mark: START + 90_000 }, ofCopy.mark)).toBe(
        true,
      );
    });

    test('a copy that gave the worker back is a loss, though the worker is leased again', async () => {
      const { link, ids } = await connected();
      const { worker } = ids;
      await database.store().release({ ...link.lastRow, mark: START + 5000 }, START + 60_000);
      await link.pass(15);
      expect([ids.worker, ids.errors]).toMatchObject([
        worker,
        [{ code: 'IDMINT_LEASE_LOST', worker }],
      ]);
    });

    test("a copy's mark proves the loss, even after a renewal that failed", async () => {
      const { link, ids } = await connected(only(0));
      await database.store().renew({ ...link.lastRow, mark: START + 70_000 }, START + 60_000);
      link.network = NETWORK.down;
      await link.pass(15);
      link.network = NETWORK.up;
      await link.pass(1);
      expect(ids.codes()).toEqual(['IDMINT_NO_LEASE', 'IDMINT_LEASE_LOST', noFreeWorker.code]);
      expect(errorOf(ids.generate).code).toBe('IDMINT_NO_LEASE');
    });

    test('a holder that knows it has lost stops, until a worker comes free', async () => {
      const [{ link, ids }, other] = [await connected(), await lease()];
      await database.store().renew({ ...link.lastRow, mark: START + HOUR }, START + 60_000);
      link.sent = [];
      await link.pass(16);
      expect(link.sent).toEqual(['renew', 'list', 'list']);
      expect(ids.codes()).toEqual(['IDMINT_LEASE_LOST', ...times(2, () => noFreeWorker.code)]);
      expect(errorOf(ids.generate)).toMatchObject({ code: 'IDMINT_NO_LEASE', cause: noFreeWorker });
      expect(ids.status().expiresAt).toEqual(new Date(START + 15_000));

      await other.ready();
      await other.close();
      await link.pass(1);
      expect(msOf(someLater(ids)[0])).toBe(START + 17_001);
      await ids.close();
      expect([ids.worker, ids.errors.length]).toEqual([other.worker, 3]);
    });
  });

  describe('the table', () => {
    test('is made again after a drop, and the holders keep their workers', async () => {
      const all = await Promise.all(times(4, () => lease({ layout: 'twitter' })));
      const workers = all.map(({ worker }) => worker);
      await database.dropTable();
      await at(START + 15_000, () => Promise.all(all.map((ids) => ids.ready())));
      expect(all.map(({ worker }) => worker)).toEqual(workers);
      expect(new Set((await rows()).map(({ worker }) => worker))).toEqual(new Set(workers));
      expect(all[0].errors).toMatchObject([
        {
          code: 'IDMINT_NO_LEASE',
          message: expect.stringContaining('leased the worker again'),
          worker: workers[0],
          since: new Date(START),
        },
      ]);
    });

    test('is left missing with createTable: false', async () => {
      const missing = { code: 'IDMINT_NO_LEASE', message: expect.stringMatching(/n.t exist/) };
      await expect(lease({ createTable: false })).rejects.toMatchObject(missing);
      await database.store().createTable();
      const { link, ids } = await connected({ createTable: false, layout: 'twitter' });
      const { worker } = ids;
      await database.dropTable();
      await link.pass(15);
      expect(ids.errors).toMatchObject([missing]);
      await database.store().createTable();
      await link.pass(1);
      expect(await rows()).toEqual([{ worker, mark: START + 76_000 }]);
    });

    test('once lost, gives newcomers and lapsed holders workers at random', async () => {
      const layout = { ...TWO_WORKERS, timeBits: 41, workerBits: 20, sequenceBits: 3 };
      const lapsed = await lease({ layout });
      const workers = new Set([lapsed.worker]);
      for (let round = 1; round <= 3; round++) {
        await database.dropTable();
        workers.add((await at(START + round * 60_000, () => lease({ layout }))).worker);
        await lapsed.ready();
        workers.add(lapsed.worker);
      }
      // Two of the 7 are equal once in 50,000 runs, and three once in 5 billion.
      expect(workers.size).toBeGreaterThan(5);
    });
  });
}
