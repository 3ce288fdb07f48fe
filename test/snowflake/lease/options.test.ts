import { expect, test } from 'vitest';
import { leaseGenerator } from '../../../src/snowflake/index.js';
import { memoryDatabase } from './memory.js';
import { leaseOn, START, TWO_WORKERS, useFakeClock } from './support.js';

useFakeClock();

const client = { query: () => expect.unreachable('a query was sent') };
const TABLE = "table: expected 'table' or 'schema.table', with at most 63 bytes in each name";

test.each([
  [{ client: undefined }, 'client: expected an object with query(text, values), got undefined'],
  [{ client: { query: 'SELECT' } }, 'client: expected'],
  [{ name: '' }, 'name: expected some well-formed text'],
  [{ name: 7 }, 'name: expected'],
  [{ name: '\ud800a' }, 'name: expected'],
  [{ name: 'a\0b' }, 'name: expected'],
  [
    { worker: 1 },
    'only client, dialect, table, createTable, name, layout, workerRange, onError, got "worker"',
  ],
  [{ dialect: 'mariadb' }, "dialect: expected 'postgres' or 'mysql'"],
  [{ table: '' }, TABLE],
  [{ table: 7 }, TABLE],
  [{ table: 'a.' }, TABLE],
  [{ table: 'a.b.c' }, TABLE],
  [{ table: 'a\0' }, TABLE],
  [{ table: `a.${'é'.repeat(32)}` }, TABLE],
  [{ createTable: 'no' }, 'createTable: expected true or false'],
  [{ onError: console }, 'onError: expected a function'],
  [{ workerRange: [0, 1] }, 'workerRange: expected { min, max }'],
  [{ workerRange: null }, 'workerRange: expected { min, max }'],
  [{ workerRange: 5 }, 'workerRange: expected { min, max }'],
  [{ workerRange: { min: 5 } }, 'workerRange.max: expected a whole number from 5 to 1023'],
])('the options %j are refused', async (options, message) => {
  await expect(leaseGenerator({ client, ...options })).rejects.toMatchObject({
    code: 'IDMINT_INVALID_ARGUMENT',
    message: expect.stringContaining(message),
  });
});

test.each([
  [{ workerRange: { min: -1, max: 5 } }, 'workerRange.min: expected a whole number from 0 to 1023'],
  [{ workerRange: { min: 6, max: 5 } }, 'workerRange.max: expected a whole number from 6 to 1023'],
  [{ workerRange: { min: 0, max: 1024 } }, 'got 1024'],
  [{ dialect: 'mysql', name: 'é'.repeat(128) }, 'name: expected at most 255 bytes of UTF-8'],
])('the options %j are out of range', async (options, message) => {
  await expect(leaseGenerator({ client, ...options })).rejects.toMatchObject({
    code: 'IDMINT_OUT_OF_RANGE',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['has not begun', { epoch: START + 1 }],
  ['has run out', { timeBits: 40 }],
])('a layout that %s is refused', async (_, fields) => {
  const layout = { ...TWO_WORKERS, ...fields };
  await expect(leaseOn(memoryDatabase().store(), { layout })).rejects.toMatchObject({
    code: 'IDMINT_OUT_OF_RANGE',
  });
});

test('a layout with no worker bits has one worker to lease', async () => {
  const store = memoryDatabase().store();
  expect((await leaseOn(store, { layout: 'mastodon' })).worker).toBe(0);
  await expect(leaseOn(store, { layout: 'mastodon' })).rejects.toThrow('are taken');
});
