// When a leased generator asks its database, and what it does while there is no answer.
import { expect, test, vi } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { fakePostgres } from './fake-postgres.js';
import { at, connectTo, leaseFrom, msOf, START, useFakeClock } from './support.js';

const REFUSED = new Error('connection refused');

useFakeClock();

/** A new generator, and its client, which has counted no query yet. */
async function start(database = fakePostgres()) {
  const client = connectTo(database);
  const ids = await leaseFrom(client);
  client.queries = 0;
  return { client, ids };
}

/** The seconds from now, up to `last`, in which the client is asked. */
async function secondsWithQueries(client, last) {
  const seconds = [];
  for (let second = 1; second <= last; second++) {
    client.queries = 0;
    await client.pass(1);
    if (client.queries > 0) seconds.push(second);
  }
  return seconds;
}

function useUpTick(ids) {
  while (ids.generateBigInt() % 4096n < 4095n);
}

test('a lease is renewed every 15 s, and every second while that fails', async () => {
  const { client } = await start();
  expect(await secondsWithQueries(client, 30)).toEqual([15, 30]);
  client.failure = REFUSED;
  expect(await secondsWithQueries(client, 17)).toEqual([15, 16, 17]);
  client.failure = undefined;
  expect(await secondsWithQueries(client, 17)).toEqual([1, 16]);
});

test('IDs go on through 45 s without the server, and then the error has the cause', async () => {
  const { client, ids } = await start();
  await client.pass(14);
  client.failure = REFUSED;
  await client.pass(45);
  expect(msOf(ids.generate())).toBe(START + 59_000);
  await client.pass(1);
  expect(errorOf(ids.generate)).toMatchObject({
    code: 'IDMINT_NO_LEASE',
    message: expect.stringMatching(/could not be renewed \(.*connection refused\)\. Await ready/),
    cause: { cause: REFUSED },
  });
  await expect(ids.ready()).rejects.toMatchObject({ code: 'IDMINT_NO_LEASE', cause: REFUSED });

  client.failure = undefined;
  await client.pass(1);
  expect(msOf(ids.generate())).toBe(START + 61_000);
  const { message, cause } = await at(START + 121_000, () => errorOf(ids.generate));
  expect([message, cause]).toEqual([expect.stringContaining('has yet to be renewed'), undefined]);
});

test('ready() renews only a lease that is in its last second', async () => {
  const { client, ids } = await start();
  await at(START + 58_999, ids.ready);
  expect(client.queries).toBe(0);
  await at(START + 59_000, ids.ready);
  expect(msOf(await at(START + 118_999, ids.generate))).toBe(START + 118_999);
});

test('ready() renews a lease whose last tick is used up, though the clock went back', async () => {
  const { ids } = await start();
  await at(START + 59_999, () => useUpTick(ids));
  await at(START + 55_000, ids.ready);
  expect(msOf(await at(START + 60_000, ids.generate))).toBe(START + 60_000);
});

test('callers of ready() share one renewal, which puts off the next', async () => {
  const { client, ids } = await start();
  await at(START + 60_000, ids.ready);
  const ofOne = client.queries;
  await client.pass(5);
  await at(START + 120_000, () => Promise.all([ids.ready(), ids.ready(), ids.ready()]));
  expect(client.queries).toBe(2 * ofOne);
  expect(await secondsWithQueries(client, 20)).toEqual([15]);
});

test('ready() rejects while the clock is over 10 s behind the last ID', async () => {
  const { ids } = await start();
  await at(START + 59_999, () => useUpTick(ids));
  await expect(at(START + 49_000, ids.ready)).rejects.toMatchObject({
    code: 'IDMINT_CLOCK_BEHIND',
    waitMs: 1000,
  });
});

test('close() may be called twice, and leaves no timer', async () => {
  const { client, ids } = await start();
  await Promise.all([ids.close(), ids.close()]);
  expect([client.queries, vi.getTimerCount()]).toEqual([1, 0]);
});

test('close() during a renewal gives back the worker that the renewal takes', async () => {
  const database = fakePostgres();
  const { ids } = await start(database);
  await at(START + 60_000, () => leaseFrom(database));
  const refusal = expect(ids.ready()).rejects.toMatchObject({ code: 'IDMINT_CLOSED' });
  await ids.close();
  await refusal;
  expect(vi.getTimerCount()).toBe(1);
  expect((await leaseFrom(database)).worker).toBe(1);
});

test('if close() rejects, the generator is closed and its lease runs out', async () => {
  const database = fakePostgres();
  const { client, ids } = await start(database);
  client.failure = REFUSED;
  await expect(ids.close()).rejects.toMatchObject({ code: 'IDMINT_NO_LEASE' });
  expect(errorOf(ids.generate).code).toBe('IDMINT_CLOSED');
  client.failure = undefined;
  await client.pass(60);
  expect((await leaseFrom(database)).worker).toBe(0);
});

test('a first lease that fails is not tried again', async () => {
  const database = fakePostgres();
  await Promise.all([leaseFrom(database), leaseFrom(database)]);
  const timers = vi.getTimerCount();
  await expect(leaseFrom(database)).rejects.toMatchObject({ code: 'IDMINT_NO_FREE_WORKER' });
  expect(vi.getTimerCount()).toBe(timers);
});

test('the timer keeps no process alive', async () => {
  const spy = vi.spyOn(globalThis, 'setTimeout');
  await start();
  const timer = spy.mock.results.at(-1).value;
  spy.mockRestore();
  expect(timer.hasRef()).toBe(false);
});

test('a timer may be a number, as outside Node', async () => {
  const { setTimeout } = globalThis;
  globalThis.setTimeout = (callback, ms) => Number(setTimeout(callback, ms));
  const { client } = await start().finally(() => Object.assign(globalThis, { setTimeout }));
  expect(await secondsWithQueries(client, 15)).toEqual([15]);
});
