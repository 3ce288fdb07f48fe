// What `leaseGenerator` makes of bad options, and of a database that refuses.
import { expect, test } from 'vitest';
import { leaseGenerator } from '../../../src/snowflake/index.js';
import { fakeDateNow } from '../../support/date-now.js';
import { errorOf } from '../../support/errors.js';
import { fakePostgres, sqlError } from './fake-postgres.js';
import { at, leaseFrom, START, TWO_WORKERS, useFakeClock } from './support.js';

useFakeClock();

/** A client of `database`, for which `answer` takes the statements that match `pattern`. */
function answering(pattern, answer, database = fakePostgres()) {
  return {
    async query(text, values) {
      const ask = () => database.query(text, values);
      return pattern.test(text) ? answer(ask) : ask();
    },
  };
}

const client = fakePostgres();

test.each([
  [{}, 'client: expected an object with query(text, values), got undefined'],
  [{ client: { query: 'SELECT' } }, 'client: expected'],
  [{ client, name: '' }, 'name: expected some well-formed text'],
  [{ client, name: 7 }, 'name: expected'],
  [{ client, name: '\ud800' }, 'name: expected'],
  [{ client, name: 'a\0b' }, 'name: expected'],
  [{ client, worker: 1 }, 'got "worker"'],
])('the options %j are refused', async (options, message) => {
  await expect(leaseGenerator(options)).rejects.toMatchObject({
    code: 'IDMINT_INVALID_ARGUMENT',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['has not begun', { epoch: START + 1 }],
  ['has run out', { timeBits: 40 }],
])('a layout that %s is refused', async (_, fields) => {
  const layout = { ...TWO_WORKERS, ...fields };
  await expect(leaseFrom(client, { layout })).rejects.toMatchObject({
    code: 'IDMINT_OUT_OF_RANGE',
  });
});

test.each([
  [new Error('no route'), 'no route'],
  ['no route', 'no route'],
  [undefined, 'undefined'],
])('a query that rejects with %o is the cause', async (cause, said) => {
  await expect(leaseFrom({ query: () => Promise.reject(cause) })).rejects.toMatchObject({
    code: 'IDMINT_NO_LEASE',
    message: `There is no lease on a worker: the query failed: ${said}`,
    cause,
  });
});

test('a role that may not make tables fails without one, and never tries if there is one', async () => {
  const database = fakePostgres();
  let attempts = 0;
  const refuse = () => {
    attempts++;
    throw sqlError('42501', 'permission denied');
  };
  const limited = answering(/CREATE/, refuse, database);
  await expect(leaseFrom(limited)).rejects.toMatchObject({ cause: { code: '42501' } });
  await leaseFrom(database);
  expect([(await leaseFrom(limited)).worker, attempts]).toEqual([1, 1]);
});

test('a statement that meets another under a strict isolation level is run again', async () => {
  let conflicts = 3;
  const conflict = (ask) => (conflicts-- > 0 ? Promise.reject(sqlError('40001', 'retry')) : ask());
  expect((await leaseFrom(answering(/INSERT/, conflict))).worker).toBe(0);
  expect(conflicts).toBe(-1);
});

test('a lease or a renewal that is not committed is refused', async () => {
  let isInTransaction = false;
  const client = answering(/txid_current/, (ask) => (isInTransaction ? { rows: [] } : ask()));
  const ids = await leaseFrom(client);
  isInTransaction = true;
  await expect(leaseFrom(client)).rejects.toThrow('not committed');
  await expect(at(START + 60_000, ids.ready)).rejects.toThrow('not committed');
  expect(errorOf(ids.generate).code).toBe('IDMINT_NO_LEASE');
});

test('a client may give integers as text', async () => {
  const asText = async (ask) => ({
    rows: (await ask()).rows.map((row) => ({ ...row, worker: String(row.worker) })),
  });
  expect((await leaseFrom(answering(/worker/, asText))).worker).toBe(0);
});

test('IDs that count on ahead of the clock stop at the end of the span', async () => {
  const { generate, fill } = await leaseFrom(fakePostgres());
  const clock = fakeDateNow(START + 59_999);
  generate();
  clock.ms -= 5000;
  clock.moveAfter(5000, clock.ms + 1);
  expect(errorOf(() => fill(new BigUint64Array(4096))).code).toBe('IDMINT_NO_LEASE');
});
