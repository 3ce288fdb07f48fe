// The rules of leases that rest on the database. They run on the fake one, and on a real server.
import { expect, test, vi } from 'vitest';
import { times } from '../../support/children.js';
import { errorOf } from '../../support/errors.js';
import { expectDistinct, expectRising } from '../support.js';
import {
  at,
  connectTo,
  leaseFrom,
  msOf,
  START,
  some,
  someLater,
  TWO_WORKERS,
  useFakeClock,
} from './support.js';

/** `database` returns the running test's database, which starts with no table. */
export function testLeaseRules(database) {
  const lease = (options = {}) => leaseFrom(database(), options);
  useFakeClock();

  test('leases that start at once get a worker each', async () => {
    const all = await Promise.all(times(6, () => lease({ layout: 'twitter' })));
    expect(all.map(({ worker }) => worker).sort()).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('when all workers are taken it says so, and close() gives one back at once', async () => {
    const [, second] = [await lease(), await lease()];
    const before = someLater(second);
    await expect(lease()).rejects.toMatchObject({
      code: 'IDMINT_NO_FREE_WORKER',
      message: expect.stringMatching(/^All 2 workers of "default" are taken\. .*idmint_leases$/),
    });
    await second.close();
    expect(errorOf(second.generate).code).toBe('IDMINT_CLOSED');
    await expect(second.ready()).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
    const third = await lease();
    expect(third.worker).toBe(1);
    expectRising([before, someLater(third)]);
  });

  test('each name has workers of its own', async () => {
    const all = [await lease(), await lease({ name: 'orders' }), await lease({ name: 'default' })];
    expect(all.map(({ worker }) => worker)).toEqual([0, 0, 1]);
  });

  test('a free worker that the layout cannot hold is not taken', async () => {
    const wide = () => lease({ layout: { ...TWO_WORKERS, workerBits: 2 } });
    const [, , third] = [await wide(), await wide(), await wide()];
    await third.close();
    await expect(lease()).rejects.toMatchObject({ code: 'IDMINT_NO_FREE_WORKER' });
  });

  test.each([1, 10, 1000])('a lease lasts 60 s, with ticks of %i ms', async (tickMs) => {
    const layout = { ...TWO_WORKERS, epoch: 5000, timeBits: 41, tickMs };
    const ids = await lease({ layout });
    expect(msOf(await at(START + 59_999, ids.generate), layout)).toBe(START + 60_000 - tickMs);
    expect((await at(START + 59_999 - tickMs, () => lease({ layout }))).worker).toBe(1);
    expect((await at(START + 60_000, () => errorOf(ids.generate))).code).toBe('IDMINT_NO_LEASE');
  });

  test('a lease that nobody uses is renewed all the same', async () => {
    const client = connectTo(database());
    const ids = await leaseFrom(client);
    await client.pass(200);
    expect([ids.worker, msOf(ids.generate())]).toEqual([0, START + 200_000]);
    expect((await lease()).worker).toBe(1);
  });

  test('a holder that was paused beyond its lease throws, until ready() has found a worker', async () => {
    const paused = await lease();
    const before = someLater(paused);
    const taker = await at(START + 60_000, lease);
    expect(taker.worker).toBe(0);
    expect(errorOf(paused.generate).code).toBe('IDMINT_NO_LEASE');
    await paused.ready();
    expect(paused.worker).toBe(1);
    const after = someLater(paused);
    expectRising([before, after]);
    expectDistinct([before, after, some(taker)]);
  });

  test('a holder that was paused beyond its lease keeps a worker that nobody took', async () => {
    const [lower, paused] = [await lease(), await lease()];
    await at(START + 90_000, lower.ready);
    await lower.close();
    await paused.ready();
    expect([paused.worker, msOf(paused.generate())]).toEqual([1, START + 90_000]);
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

  test('a worker that made no ID is free again in the same tick', async () => {
    await (await lease()).close();
    expect((await lease()).worker).toBe(0);
  });

  test('a holder that moves to a lower worker keeps its order', async () => {
    const [lower, ids] = [await lease(), await lease()];
    await lower.close();
    const before = await at(START + 59_999, () => some(ids));
    expect((await lease()).worker).toBe(1);
    await at(START + 59_000, ids.ready);
    expect(ids.worker).toBe(0);
    expectRising([before, some(ids)]);
  });

  test('a renewal after a step back does not shorten the lease', async () => {
    const client = connectTo(database());
    const ids = await leaseFrom(client);
    vi.setSystemTime(START - 20_000);
    await client.pass(15);
    expect((await at(START + 59_998, lease)).worker).toBe(1);
    expect(msOf(await at(START + 59_999, ids.generate))).toBe(START + 59_999);
  });

  test('a machine whose clock is a day ahead blocks one worker, however often it starts', async () => {
    for (const ids of [await lease(), await lease()]) await ids.close();
    for (let run = 0; run < 4; run++) await (await at(START + 86_400_000 + run, lease)).close();
    await expect(at(START, lease)).resolves.toHaveProperty('worker');
  });

  test('a query that is never answered holds up no later renewal', async () => {
    let isSilent = false;
    const ids = await leaseFrom({
      query: (...query) => (isSilent ? new Promise(() => {}) : database().query(...query)),
    });
    isSilent = true;
    const refusal = expect(at(START + 60_000, ids.ready)).rejects.toThrow('no answer came');
    await vi.advanceTimersByTimeAsync(10_000);
    await refusal;
    isSilent = false;
    await ids.ready();
    expect(msOf(ids.generate())).toBe(START + 70_000);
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
    expectDistinct([...parts, someLater(slow)]);
  });

  test('a worker that was given back is not free for a clock that is behind its IDs', async () => {
    const first = await lease();
    someLater(first);
    await first.close();
    expect((await at(START - 5, lease)).worker).toBe(1);
  });
}
