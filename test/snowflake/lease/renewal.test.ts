// When a leased generator asks its database, and what it does while there is no answer.
import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, test, vi } from 'vitest';
import { times } from '../../support/children.js';
import { fakeDateNow } from '../../support/date-now.js';
import { errorOf } from '../../support/errors.js';
import { memoryDatabase } from './memory.js';
import {
  at,
  connectTo,
  leaseOn,
  msOf,
  NETWORK,
  only,
  REFUSED,
  START,
  someLater,
  TWO_WORKERS,
  useFakeClock,
} from './support.js';

useFakeClock();

/** A new generator, and its link, which has counted no operation yet. */
async function start(options = {}) {
  const database = memoryDatabase();
  const link = connectTo(database.store());
  const ids = await leaseOn(link, options);
  link.sent = [];
  return { database, link, ids };
}

/** The seconds from now, up to `last`, in which the store is asked. */
async function secondsWithQueries(link, last) {
  const seconds = [];
  for (let second = 1; second <= last; second++) {
    link.sent = [];
    await link.pass(1);
    if (link.sent.length > 0) seconds.push(second);
  }
  return seconds;
}

function useUpTick(ids) {
  while (ids.generateBigInt() % 4096n < 4095n);
}

/** Holds back each operation until the test calls its `execute`, and then its `answer`. */
function holdBack(link) {
  const held = [];
  link.network = (send) =>
    new Promise((resolve) => {
      let result: unknown;
      const execute = () => {
        result ??= send();
      };
      const answer = () => {
        execute();
        resolve(result);
        return link.settle();
      };
      held.push({ execute, answer });
    });
  return held;
}

const endOf = (ids) => ids.status().expiresAt - START;

describe('the timer', () => {
  test('renews every 15 s, and every second while that fails', async () => {
    const { link } = await start();
    expect(await secondsWithQueries(link, 30)).toEqual([15, 30]);
    link.network = NETWORK.down;
    expect(await secondsWithQueries(link, 17)).toEqual([15, 16, 17]);
    link.network = NETWORK.up;
    expect(await secondsWithQueries(link, 17)).toEqual([1, 16]);
  });

  test.each([
    [600_000, [15, 30]],
    [600_001, [30]],
  ])('after a jump ahead of %i ms renews at %j s', async (ms, seconds) => {
    const { link } = await start();
    vi.setSystemTime(START + ms);
    expect(await secondsWithQueries(link, 30)).toEqual(seconds);
  });

  test.each([
    [10_000, [5, 20]],
    [50_000, [1, 16]],
    [-5000, [15]],
  ])('after an answer that took %i ms renews at %j s', async (ms, seconds) => {
    const { link } = await start();
    const held = holdBack(link);
    await link.pass(15);
    link.network = NETWORK.up;
    await at(Date.now() + ms, held[0].answer);
    expect(await secondsWithQueries(link, 20)).toEqual(seconds);
  });

  test('keeps a process alive only while a query may still be answered in time', async () => {
    const setTimer = vi.spyOn(globalThis, 'setTimeout');
    const { link } = await start();
    setTimer.mockClear();
    link.network = NETWORK.silent;
    await link.pass(25);
    const timers = setTimer.mock.calls.map(([, ms], i) => [
      ms,
      setTimer.mock.results[i].value.hasRef(),
    ]);
    setTimer.mockRestore();
    expect(timers).toEqual([[60_000, false], ...times(10, () => [1000, true]), [1000, false]]);
  });

  test('may be a number, as outside Node', async () => {
    const { setTimeout } = globalThis;
    globalThis.setTimeout = (callback, ms) => Number(setTimeout(callback, ms));
    const { link } = await start().finally(() => Object.assign(globalThis, { setTimeout }));
    expect(await secondsWithQueries(link, 15)).toEqual([15]);
  });
});

describe('generate()', () => {
  test('goes on through 45 s without the server, and then its error has the cause', async () => {
    const { link, ids } = await start();
    await link.pass(14);
    link.network = NETWORK.down;
    await link.pass(45);
    expect(msOf(ids.generate())).toBe(START + 59_000);
    await link.pass(1);
    expect(errorOf(ids.generate)).toMatchObject({
      code: 'IDMINT_NO_LEASE',
      message: expect.stringMatching(/could not be renewed \(.*connection refused\)\. Await ready/),
      cause: { cause: REFUSED },
    });
    await expect(ids.ready()).rejects.toMatchObject({ code: 'IDMINT_NO_LEASE', cause: REFUSED });

    link.network = NETWORK.up;
    await link.pass(1);
    expect(msOf(ids.generate())).toBe(START + 61_000);
    const { message, cause } = await at(START + 121_000, () => errorOf(ids.generate));
    expect([message, cause]).toEqual([expect.stringContaining('has yet to be renewed'), undefined]);
  });

  test('starts one renewal when it finds the lease over, as after a suspend', async () => {
    const { link, ids } = await start();
    vi.setSystemTime(START + 3_600_000);
    times(3, () => errorOf(ids.generate));
    await link.settle();
    expect([link.sent, msOf(ids.generate())]).toEqual([['renew'], START + 3_600_000]);
  });

  test('starts at most one a second while they fail, wherever the clock goes', async () => {
    const { link, ids } = await start();
    link.network = NETWORK.down;
    const counts = [];
    for (const ms of [70_000, 70_999, 71_000, 70_001, 70_000]) {
      await at(START + ms, () => errorOf(ids.generate));
      await link.settle();
      counts.push(link.sent.length);
    }
    expect(counts).toEqual([1, 1, 2, 2, 3]);
  });

  test('may be called by the client itself, as to tag its queries', async () => {
    const { link, ids } = await start();
    link.network = (send) => errorOf(ids.generate) && send();
    await at(START + 60_000, ids.ready);
    expect(link.sent).toEqual(['renew']);
  });

  test('works once a clock is corrected that was hours ahead and made no ID', async () => {
    const { ids } = await at(START + 8 * 3_600_000, start);
    expect(msOf(await at(START, ids.generate))).toBe(START);
  });

  test('does not go on for hours without the server because the clock was once ahead', async () => {
    const { link, ids } = await start();
    await at(START + 8 * 3_600_000, ids.ready);
    vi.setSystemTime(START);
    link.network = NETWORK.down;
    await link.pass(84);
    expect([msOf(ids.generate()), endOf(ids)]).toEqual([START + 84_000, 85_000]);
    await link.pass(1);
    expect(errorOf(ids.generate).code).toBe('IDMINT_NO_LEASE');
    link.network = NETWORK.up;
    await link.pass(1);
    expect(endOf(ids)).toBe(156_000);
  });

  test('starts after a mark that lies within a tick, as one of another layout may', async () => {
    const store = memoryDatabase().store();
    await store.createTable();
    await store.take({ worker: 0, mark: START + 1, holder: 'another' }, 0);
    const layout = { ...TWO_WORKERS, tickMs: 10 };
    const { generate } = await leaseOn(store, { layout, ...only(0) });
    expect(msOf(generate(), layout)).toBe(START + 10);
  });

  test('stops at the end of the span when it counts on ahead of the clock', async () => {
    const { generate, fill } = (await start()).ids;
    const clock = fakeDateNow(START + 59_999);
    generate();
    clock.ms -= 5000;
    clock.moveAfter(5000, clock.ms + 1);
    expect(errorOf(() => fill(new BigUint64Array(4096))).code).toBe('IDMINT_NO_LEASE');
  });
});

describe('ready()', () => {
  test('renews from 15 s on', async () => {
    const { link, ids } = await start();
    await at(START + 14_999, ids.ready);
    expect(link.sent).toEqual([]);
    await at(START + 15_000, ids.ready);
    expect(endOf(ids)).toBe(75_000);
  });

  test('keeps a lease alive between batches that block the event loop for 7 s', async () => {
    const { link, ids } = await start();
    link.network = (send) => new Promise(setImmediate).then(send);
    for (let batch = 1; batch <= 40; batch++) {
      await ids.ready();
      expect(msOf(await at(START + batch * 7000, ids.generate))).toBe(START + batch * 7000);
    }
  });

  test('resolves through an outage until the last second, and asks once a second', async () => {
    const { link, ids } = await start();
    link.network = NETWORK.down;
    for (const ms of [20_000, 20_999, 58_999]) await at(START + ms, ids.ready);
    expect(link.sent).toHaveLength(2);
    await expect(at(START + 59_000, ids.ready)).rejects.toMatchObject({ cause: REFUSED });
    expect(link.sent).toHaveLength(3);
  });

  test('renews again after a renewal that began before a long batch', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(15);
    link.network = NETWORK.up;
    await Promise.all([
      at(START + 50_000, ids.ready).then(() => expect(endOf(ids)).toBe(110_000)),
      held[0].answer(),
    ]);
  });

  test('waits for a silent server as long as its caller was away, and at most 5 s', async () => {
    const { link, ids } = await start();
    link.network = NETWORK.silent;
    vi.setSystemTime(START + 15_000);
    const waits = [];
    for (const awayMs of [0, 0, 300, -300]) {
      const calledAt = Date.now() + awayMs;
      const resolvedAt = at(calledAt, ids.ready).then(Date.now);
      await vi.advanceTimersByTimeAsync(waits.length === 0 ? 5000 : Math.abs(awayMs));
      waits.push((await resolvedAt) - calledAt);
    }
    expect(waits).toEqual([5000, 0, 300, 300]);
  });

  /** A batch has blocked the event loop while another caller waited for a renewal that is `held`. */
  async function afterBatchOf(ms) {
    const { link, ids } = await start();
    const held = holdBack(link);
    await at(START + 14_999, ids.ready);
    const ofOther = at(START + 15_000, ids.ready);
    await link.settle();
    vi.setSystemTime(START + 15_000 + ms);
    await Promise.all([ofOther, vi.advanceTimersByTimeAsync(1)]);
    return { link, ids, held };
  }

  test("waits after a batch, though another caller's wait has just ended", async () => {
    const { link, ids, held } = await afterBatchOf(35_000);
    const left = ids.ready().then(() => endOf(ids));
    await link.pass(1);
    for (const index of [0, 1]) await held[index].answer();
    expect(await left).toBe(111_001);
  });

  test("waits after a short batch too, which another caller's wait does not hide", async () => {
    const { link, ids, held } = await afterBatchOf(4000);
    const left = ids.ready().then(() => endOf(ids));
    await link.pass(3);
    await held[0].answer();
    expect(await left).toBe(75_000);
  });

  test('gives the event loop a turn in a tight loop, so that a renewal can end', async () => {
    const { link, ids } = await start();
    link.network = (send) => new Promise(setImmediate).then(send);
    await at(START + 14_999, ids.ready);
    await at(START + 15_000, ids.ready);
    expect(endOf(ids)).toBe(75_000);
  });

  test('renews a lease that a clock far ahead has made too long', async () => {
    const { link, ids } = await at(START + 8 * 3_600_000, start);
    await at(START, ids.ready);
    await ids.ready();
    expect([link.sent, endOf(ids)]).toEqual([['renew'], 70_000]);
  });

  test("renews in the async context of the start, never in its caller's", async () => {
    const transaction = new AsyncLocalStorage();
    const { link, ids } = await transaction.run('start', start);
    const contexts = [];
    link.network = (send) => contexts.push(transaction.getStore()) && send();
    for (const ms of [20_000, 90_000])
      await at(START + ms, () => transaction.run('request', ids.ready));
    transaction.disable();
    expect(contexts).toEqual(['start', 'start']);
  });

  test('renews a lease whose last tick is used up, though the clock went back', async () => {
    const { ids } = await start();
    await at(START + 59_999, () => useUpTick(ids));
    await at(START + 55_000, ids.ready);
    expect(msOf(await at(START + 60_000, ids.generate))).toBe(START + 60_000);
  });

  test('has its callers share one renewal, which puts off the next', async () => {
    const { link, ids } = await start();
    await link.pass(5);
    await at(START + 120_000, () => Promise.all([ids.ready(), ids.ready(), ids.ready()]));
    expect(link.sent).toEqual(['renew']);
    expect(await secondsWithQueries(link, 20)).toEqual([15]);
  });

  test('rejects while the clock is over 10 s behind the last ID, as status() shows', async () => {
    const { ids } = await start();
    ids.generate();
    await at(START - 10_000, ids.ready);
    expect(endOf(ids)).toBe(60_000);
    await expect(at(START - 11_000, ids.ready)).rejects.toMatchObject({
      code: 'IDMINT_CLOCK_BEHIND',
      waitMs: 1000,
    });
    expect([endOf(ids), ids.errors]).toEqual([-11_000, []]);
  });
});

describe('starting', () => {
  const pausing = (operations) => (send, name) => {
    if (operations.includes(name)) vi.setSystemTime(Date.now() + 70_000);
    return send();
  };

  test.each([
    ['list', ['createTable', 'list', 'take']],
    ['take', ['createTable', 'list', 'take', 'renew']],
  ])('a long pause during the %s still gives a live lease', async (operation, sent) => {
    const link = connectTo(memoryDatabase().store());
    link.network = pausing([operation]);
    expect([endOf(await leaseOn(link)), link.sent]).toEqual([130_000, sent]);
  });

  test('leases that all arrive expired end in an error, and leave no timer', async () => {
    const link = connectTo(memoryDatabase().store());
    link.network = pausing(['take', 'renew']);
    await expect(leaseOn(link)).rejects.toThrow('each one was over by the time that it came');
    expect([link.sent.slice(3), vi.getTimerCount()]).toEqual([['renew', 'renew', 'renew'], 0]);
  });

  test('a clock that goes back while a worker is chosen never lowers its mark', async () => {
    const { database, ids } = await start(only(0));
    await at(START + 59_999, ids.generate);
    await ids.close();
    // Only the choice of a worker looks at a listed mark.
    const row = {
      worker: 0,
      get mark() {
        vi.setSystemTime(START);
        return START + 60_000;
      },
    };
    const link = connectTo({ ...database.store(), list: async () => [row] });
    await expect(at(START + 70_000, () => leaseOn(link, only(0)))).rejects.toThrow('are taken');
    expect(link.sent).toEqual(['createTable', 'list', 'list']);
  });

  test('each lease has a name of its own', async () => {
    const names = [];
    for (let i = 0; i < 20; i++) names.push((await start()).link.lastRow.holder);
    expect(new Set(names).size).toBe(20);
  });

  test('a list that hides the rows in use ends in an error after 32 tries', async () => {
    const link = connectTo({ ...memoryDatabase().store(), take: async () => false });
    await expect(leaseOn(link, { layout: 'twitter' })).rejects.toMatchObject({
      code: 'IDMINT_NO_LEASE',
      message: expect.stringMatching(/: 32 workers that the table showed as free .* every row$/),
    });
    expect(link.sent.filter((name) => name === 'take')).toHaveLength(32);
  });

  test('300 generators that start at once need few operations', async () => {
    const link = connectTo(memoryDatabase().store());
    const options = { layout: 'twitter', workerRange: { min: 0, max: 299 } };
    const all = await Promise.all(times(300, () => leaseOn(link, options)));
    expect(new Set(all.map(({ worker }) => worker)).size).toBe(300);
    expect(link.sent.length / 300).toBeLessThan(5);
  });
});

test('after a rollback, a holder that must move does not go for the worker last given back', async () => {
  const layout = { ...TWO_WORKERS, timeBits: 31, workerBits: 30, sequenceBits: 2, tickMs: 1000 };
  const { database, link, ids } = await start({ layout });
  // The backup shows the holder's worker as another's, and as free one that is in use by now.
  const inUse = (ids.worker + 1) % 2 ** 30;
  Object.assign(database.table[0], { holder: 'another', mark: START + 50_000 });
  database.table.push({ name: 'default', worker: inUse, mark: START, holder: null });
  await link.pass(15);
  expect(ids.codes()).toEqual(['IDMINT_LEASE_LOST']);
  expect(ids.worker).not.toBe(inUse);
});

test('a holder that loses its lease again and again leaves marks on two workers only', async () => {
  const { database, link, ids } = await start({ layout: 'twitter' });
  for (let loss = 0; loss < 5; loss++) {
    link.network = NETWORK.losesAnswers;
    await link.pass(15);
    link.network = NETWORK.up;
    await link.pass(76);
  }
  expect(ids.codes().filter((code) => code === 'IDMINT_LEASE_LOST')).toHaveLength(5);
  expect(database.table).toHaveLength(2);
});

describe('a query with no answer', () => {
  test('holds up no later renewal', async () => {
    const { link, ids } = await start();
    link.network = NETWORK.silent;
    await link.pass(24);
    expect(ids.errors).toEqual([]);
    link.network = NETWORK.up;
    await link.pass(2);
    expect([endOf(ids), ids.errors[0].message]).toEqual([
      86_000,
      expect.stringMatching(/failed: no answer came within 10 s$/),
    ]);
  });

  test('is one of at most two, until it has been silent for 60 s', async () => {
    const { link, ids } = await start();
    link.network = NETWORK.silent;
    expect(await secondsWithQueries(link, 90)).toEqual([15, 26, 75, 86]);
    expect(ids.errors[2].message).toContain('no answer came within 10 s to two earlier queries');
  });

  test('has its 10 s from the answer before it, where an operation takes several', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(15 + 9);
    link.answers = 1;
    await link.pass(10);
    await held[0].answer();
    expect([endOf(ids), ids.errors]).toEqual([75_000, []]);
  });

  test('is not timed out by a blocked event loop', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(15);
    vi.setSystemTime(START + 45_000);
    await link.pass(1); // The timers that are overdue run before the answer is read.
    await held[0].answer();
    expect([endOf(ids), ids.errors]).toEqual([75_000, []]);
  });

  test('extends the lease if it succeeds late, and a refusal that it causes loses nothing', async () => {
    const { link, ids } = await start(only(0));
    const held = holdBack(link);
    await link.pass(26);
    await held[0].answer();
    expect(endOf(ids)).toBe(75_000);
    await held[1].answer();
    expect([link.sent, ids.status().lastError]).toEqual([['renew', 'renew'], undefined]);
    expect(msOf(await at(START + 74_999, ids.generate))).toBe(START + 74_999);
  });

  test('that is refused because the next one overtook it loses nothing either', async () => {
    const { link, ids } = await start(only(0));
    const held = holdBack(link);
    await link.pass(26);
    held[1].execute();
    await held[0].answer();
    expect(msOf(ids.generate())).toBe(START + 26_000);
    await held[1].answer();
    expect([endOf(ids), ids.codes()]).toEqual([86_000, ['IDMINT_NO_LEASE']]);
  });

  test('that succeeds while the holder looks for another worker keeps the lease', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(26);
    held[0].execute();
    for (const index of [1, 0, 2]) await held[index].answer();
    expect([link.sent, ids.codes()]).toEqual([['renew', 'renew', 'list'], ['IDMINT_NO_LEASE']]);
  });

  test.each([
    [
      'is stale',
      (worker) => [
        { worker: 1 - worker, mark: START + 99_000 },
        { worker, mark: START + 60_000 },
      ],
    ],
    ['is empty', () => []],
  ])('stops no ID where the list %s', async (_, rowsOf) => {
    const { link, ids } = await start();
    link.network = NETWORK.losesAnswers;
    await link.pass(15);
    const [rows, answers] = [rowsOf(ids.worker), { renew: false, take: false }];
    link.network = async (_, name) => answers[name] ?? rows;
    await link.pass(1);
    expect(msOf(ids.generate())).toBe(START + 16_000);
  });

  test('is forgotten after 100 more, and then a refusal is a loss', async () => {
    const { link, ids } = await start(only(0));
    link.network = NETWORK.losesAnswers;
    await at(START + 59_000, ids.ready).catch(() => {});
    link.network = NETWORK.down;
    for (let ms = 1; ms <= 100; ms++) await at(START + 59_000 + ms, ids.ready).catch(() => {});
    link.network = NETWORK.up;
    await expect(ids.ready()).rejects.toThrow('are taken');
    expect(ids.codes()).toContain('IDMINT_LEASE_LOST');
  });

  test('never extends the span of another worker', async () => {
    const { link, ids } = await start();
    const { worker } = ids;
    const held = holdBack(link);
    await link.pass(25);
    held[0].execute();
    link.network = NETWORK.up;
    vi.setSystemTime(START);
    await link.pass(1);
    await held[0].answer();
    expect([ids.worker, endOf(ids)]).toEqual([1 - worker, 61_000]);
    expect((await at(START + 61_000, () => errorOf(ids.generate))).code).toBe('IDMINT_NO_LEASE');
  });

  test('does not bring back a lease that is known to be lost', async () => {
    const { database, link, ids } = await start(only(0));
    const held = holdBack(link);
    await link.pass(15);
    held[0].execute();
    Object.assign(database.table[0], { holder: 'another', mark: START + 200_000 });
    link.network = NETWORK.up;
    await link.pass(11);
    await held[0].answer();
    expect([endOf(ids), errorOf(ids.generate).code]).toEqual([26_000, 'IDMINT_NO_LEASE']);
  });

  test('leaves no doubt once a later renewal is confirmed', async () => {
    const { database, link, ids } = await start(only(0));
    link.network = NETWORK.down;
    await link.pass(15);
    link.network = NETWORK.up;
    await link.pass(1);
    database.table[0].holder = 'another';
    await link.pass(15);
    expect(errorOf(ids.generate).code).toBe('IDMINT_NO_LEASE');
  });

  test('stops IDs for about 16 s if it succeeded and no other worker is free', async () => {
    const { link, ids } = await start(only(0));
    link.network = NETWORK.losesAnswers;
    await link.pass(15);
    link.network = NETWORK.up;
    await link.pass(44);
    someLater(ids);
    await link.pass(15);
    expect(errorOf(ids.generate).code).toBe('IDMINT_NO_LEASE');
    await link.pass(1);
    expect(msOf(someLater(ids)[0])).toBe(START + 75_002);
  });
});

describe('close()', () => {
  test('may be called twice, and leaves no timer', async () => {
    const { link, ids } = await start();
    await Promise.all([ids.close(), ids.close()]);
    await expect(at(START + 20_000, ids.ready)).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
    expect([link.sent, vi.getTimerCount(), endOf(ids)]).toEqual([['release'], 0, 0]);
  });

  test('shows in status() at once, while a renewal is still on its way', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(15);
    link.network = NETWORK.up;
    const closing = ids.close();
    expect(endOf(ids)).toBe(15_000);
    await Promise.all([held[0].answer(), closing]);
    expect([endOf(ids), ids.errors]).toEqual([15_000, []]);
  });

  test('reports no loss where its release is why a late renewal is refused', async () => {
    const { link, ids } = await start();
    const held = holdBack(link);
    await link.pass(25);
    const closing = ids.close();
    await link.settle();
    held[1].execute();
    for (const index of [0, 1]) await held[index].answer();
    await closing;
    expect([link.sent, ids.codes()]).toEqual([['renew', 'release'], ['IDMINT_NO_LEASE']]);
  });

  test('has the symbol that compilers fall back on, where the runtime has none', async () => {
    vi.stubGlobal('Symbol', { for: Symbol.for });
    const { ids } = await start().finally(vi.unstubAllGlobals);
    await ids[Symbol.for('Symbol.asyncDispose')]();
    expect(errorOf(ids.generate).code).toBe('IDMINT_CLOSED');
  });

  test('is what `await using` calls', async () => {
    const { link, ids } = await start();
    {
      await using scoped = ids;
      someLater(scoped);
    }
    expect([link.sent, errorOf(ids.generate).code]).toEqual([['release'], 'IDMINT_CLOSED']);
  });

  test.each([
    ['renew', ['renew', 'list', 'release']],
    ['take', ['renew', 'list', 'take', 'release']],
  ])("during a renewal's %s leaves no worker taken", async (operation, sent) => {
    const { database, link, ids } = await start();
    const taker = await at(START + 60_000, () => leaseOn(database.store()));
    link.network = (send, name) => send().finally(() => void (name === operation && ids.close()));
    await expect(ids.ready()).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
    await ids.close();
    expect([link.sent, ids.codes(), vi.getTimerCount()]).toEqual([sent, ['IDMINT_LEASE_LOST'], 1]);
    expect((await leaseOn(database.store())).worker).toBe(1 - taker.worker);
  });

  test('may reject, and then the generator is closed and its lease runs out', async () => {
    const { database, link, ids } = await start(only(0));
    link.network = NETWORK.down;
    await expect(ids.close()).rejects.toMatchObject({
      code: 'IDMINT_NO_LEASE',
      message: expect.stringContaining('could not be given back: connection refused'),
      cause: REFUSED,
    });
    expect(errorOf(ids.generate).code).toBe('IDMINT_CLOSED');
    await link.pass(60);
    await leaseOn(database.store(), only(0));
  });
});
