// What an operator hears of a lease: `status()`, `onError` and process warnings.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { memoryDatabase } from './memory.js';
import { at, connectTo, leaseOn, NETWORK, only, REFUSED, START, useFakeClock } from './support.js';

useFakeClock();

let warnings = [];

beforeEach(() => {
  warnings = [];
  vi.spyOn(process, 'emitWarning').mockImplementation((warning) => warnings.push(warning));
});
afterEach(() => void vi.restoreAllMocks());

async function start(options = {}) {
  const database = memoryDatabase();
  const link = connectTo(database.store());
  const ids = await leaseOn(link, options);
  async function outage(seconds) {
    link.network = NETWORK.down;
    await link.pass(14 + seconds);
    link.network = NETWORK.up;
    await link.pass(1);
  }
  function lose() {
    database.table.find(({ worker }) => worker === ids.worker).holder = 'another';
    return link.pass(15);
  }
  return { database, link, ids, outage, lose };
}

test('status() follows the renewals, an outage and its end, and sends nothing', async () => {
  const { link, ids } = await start(only(1));
  const renewedAt = (ms) => ({
    worker: 1,
    renewedAt: new Date(START + ms),
    expiresAt: new Date(START + ms + 60_000),
    lastError: undefined,
  });
  link.sent = [];
  expect([ids.status(), link.sent]).toEqual([renewedAt(0), []]);
  await link.pass(15);
  link.network = NETWORK.down;
  await link.pass(20);
  expect(ids.status()).toEqual({ ...renewedAt(15_000), lastError: ids.errors.at(-1) });
  link.network = NETWORK.up;
  await link.pass(1);
  expect(ids.status()).toEqual(renewedAt(36_000));
});

test('onError gets every failed renewal, and then there is no warning', async () => {
  const { ids, outage } = await start(only(1));
  await outage(3);
  const failure = {
    code: 'IDMINT_NO_LEASE',
    message: 'A renewal of the lease on worker 1 failed: connection refused',
    cause: REFUSED,
  };
  expect(ids.errors).toMatchObject([failure, failure, failure]);
  expect(warnings).toEqual([]);
});

test('a loss names the worker and its last renewal, and the handler sees the new worker', async () => {
  const seen = [];
  const onError = (error) => seen.push([error, ids.status()]);
  const { link, ids, lose } = await start({ onError });
  const { worker } = ids;
  await link.pass(15);
  await lose();
  const lost = {
    code: 'IDMINT_LEASE_LOST',
    message: `The lease on worker ${worker} is lost: its row has changed since 2030-01-01T00:00:15.000Z, when it was last renewed`,
    worker,
    since: new Date(START + 15_000),
  };
  expect(seen).toMatchObject([[lost, { worker: 1 - worker, lastError: lost }]]);
  expect((await at(START + 90_000, () => errorOf(ids.generate))).cause).toBeUndefined();
  await link.settle();
  expect(ids.status().lastError).toBeUndefined();
});

test('without onError there is one warning for each outage or loss', async () => {
  const { outage, lose } = await start({ onError: undefined });
  await outage(40);
  await lose();
  await outage(2);
  expect(warnings[0].message).toMatch(/^A renewal/);
  expect(warnings.map(({ code }) => code)).toEqual([
    'IDMINT_NO_LEASE',
    'IDMINT_LEASE_LOST',
    'IDMINT_NO_LEASE',
  ]);
});

test('a loss that only close() finds is a warning too', async () => {
  const { database, ids } = await start({ onError: undefined });
  database.table[0].holder = 'another';
  await ids.close();
  expect(warnings).toMatchObject([{ code: 'IDMINT_LEASE_LOST' }]);
});

test.each([
  ['takes another worker', {}, NETWORK.up],
  ['cannot take it again', only(0), NETWORK.down],
])('a holder whose row is gone, and that %s, has lost its lease', async (_, options, then) => {
  const { database, link, ids } = await start(options);
  const { worker } = ids;
  database.table = [];
  link.network = (send, name) => {
    if (name !== 'take') return send();
    database.table = [{ name: 'default', worker, mark: START + 99_000, holder: 'newcomer' }];
    link.network = (send, name) => (name === 'list' ? Promise.resolve([]) : send());
    return then(send);
  };
  await link.pass(15);
  expect(ids.errors[0]).toMatchObject({ code: 'IDMINT_LEASE_LOST', worker });
});

test.each([
  ['throws', () => JSON.parse('{'), /JSON|Expected/],
  ['rejects', () => Promise.reject('no logger'), /"no logger"/],
])('a handler that %s stops no renewal, and gives way to a warning', async (_, onError, thrown) => {
  const { ids, outage } = await start({ onError });
  await outage(3);
  expect(ids.status().renewedAt).toEqual(new Date(START + 18_000));
  expect(warnings).toMatchObject([
    { code: 'IDMINT_NO_LEASE', message: expect.stringMatching(/^onError threw .* refused$/) },
  ]);
  expect([warnings[0].message, warnings[0].cause]).toEqual([
    expect.stringMatching(thrown),
    expect.anything(),
  ]);
});

test('where a process has no warnings, the console gets them', async () => {
  vi.mocked(process.emitWarning).mockImplementation(() => null.emitWarning);
  const warn = vi.spyOn(console, 'warn').mockReturnValue();
  await (await start({ onError: undefined })).outage(2);
  expect(warn.mock.calls).toMatchObject([[{ code: 'IDMINT_NO_LEASE' }]]);
});

test('a first lease that fails only rejects, and leaves no timer', async () => {
  const link = connectTo(memoryDatabase().store());
  link.network = NETWORK.down;
  await expect(leaseOn(link, { onError: undefined })).rejects.toMatchObject({
    code: 'IDMINT_NO_LEASE',
    message: 'There is no lease on a worker: connection refused',
    cause: REFUSED,
  });
  expect([warnings, vi.getTimerCount()]).toEqual([[], 0]);
});
