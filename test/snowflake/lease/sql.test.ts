// What the SQL stores make of a client's answers and errors. test/databases/ runs their statements.
import { describe, expect, test } from 'vitest';
import { leaseGenerator } from '../../../src/snowflake/index.js';
import { MySqlStore } from '../../../src/snowflake/lease/mysql.js';
import { PostgresStore } from '../../../src/snowflake/lease/postgres.js';
import { MissingTable } from '../../../src/snowflake/lease/store.js';
import { times } from '../../support/children.js';

const ROW = { worker: 5, mark: 200, holder: '00000000-0000-4000-8000-000000000001' };

const failing = (fields) => () => Promise.reject(Object.assign(new Error('it failed'), fields));
const coded = (code) => failing({ code });

/** A client that gives these answers in turn, or calls them. */
function answering(...answers) {
  const sent = [];
  async function query(text, values) {
    sent.push({ text, values });
    expect(answers, text).not.toEqual([]);
    const answer = answers.shift();
    return typeof answer === 'function' ? answer() : answer;
  }
  return { sent, query };
}

describe('PostgreSQL', () => {
  const storeOn = (...answers) => new PostgresStore(answering(...answers), 'leases', 'default');
  const count = (count) => ({ rows: [{ count: String(count) }] });
  const [NONE, ONE] = [count(0), count(1)];

  test('is the default, with the table idmint_leases and the name "default"', async () => {
    const client = answering(ONE, { rows: [] }, ONE, ONE, ONE);
    const ids = await leaseGenerator({ client });
    await ids.close();
    const row = [
      'default',
      ids.worker,
      expect.any(Number),
      expect.stringMatching(/^[\da-f-]{36}$/),
    ];
    expect(client.sent.map(({ values }) => values.slice(0, 4))).toEqual([
      ['"idmint_leases"'],
      ['default'],
      ...times(3, () => row),
    ]);
  });

  test("each part of a table's name is quoted", async () => {
    const client = answering(ONE);
    await new PostgresStore(client, `A"b.${'x'.repeat(63)}`, 'default').createTable();
    expect(client.sent[0].values).toEqual([`"A""b"."${'x'.repeat(63)}"`]);
  });

  test.each([
    ['objects in `rows`', { rows: [{ worker: '15', mark: '-200' }] }],
    ['the rows themselves', [{ worker: 15, mark: -200n }]],
    ['arrays', { rows: [['15', '-200']] }],
  ])('a client may answer with %s', async (_, answer) => {
    expect(await storeOn(answer).list()).toEqual([{ worker: 15, mark: -200 }]);
  });

  test.each([
    ['nothing', undefined],
    ['no rows', { rows: [] }],
    ['two rows', [{ count: 1 }, { count: 1 }]],
    ['two columns', [{ count: 1, other: 1 }]],
    ['rows and their metadata', [[{ count: '1' }], { rowCount: 1 }]],
    ['an array in a cell', [{ count: [1] }]],
    ['text before digits', [{ count: 'a1' }]],
    ['a fraction', [{ count: '1.0' }]],
  ])('an answer of %s is no grant, and the error says what to pass', async (_, answer) => {
    await expect(storeOn(answer).take(ROW, 0)).rejects.toThrow(
      /^the client answered with .*\. Pass a client whose query\(text, values\) resolves to/,
    );
  });

  test('a list with one bad cell is refused', async () => {
    await expect(storeOn([{ worker: 1, mark: null }]).list()).rejects.toThrow('Pass a client');
  });

  test.each(['take', 'renew'])('a later read may veto a %s, but never grant it', async (name) => {
    expect(await storeOn(ONE, ONE)[name](ROW, 0)).toBe(true);
    expect(await storeOn(NONE, ONE)[name](ROW, 0)).toBe(false);
    await expect(storeOn(ONE, NONE)[name](ROW, 0)).rejects.toThrow('not committed');
  });

  test('each query that ends is counted', async () => {
    const store = storeOn(ONE, coded('57P01'));
    await expect(store.renew(ROW, 0)).rejects.toThrow('it failed');
    expect(store.answers).toBe(2);
  });

  test('a locked row is not free, and fails a renewal', async () => {
    expect(await storeOn(coded('55P03')).take(ROW, 0)).toBe(false);
    await expect(storeOn(coded('55P03')).renew(ROW, 0)).rejects.toThrow(/failed: it failed$/);
  });

  test('a statement that meets another is sent up to 10 times', async () => {
    const conflicts = (count) => times(count, () => coded('40001'));
    expect(await storeOn(...conflicts(9), NONE).take(ROW, 0)).toBe(false);
    await expect(storeOn(...conflicts(10), NONE).take(ROW, 0)).rejects.toThrow('it failed');
  });

  test.each([
    { code: '42P01' },
    { cause: { code: '42P01' } },
    { original: { code: '42P01' } },
    { code: 'P2010', message: 'Raw query failed. Code: `42P01`.' },
  ])('the error %j means that the table is missing', async (fields) => {
    const failure = await storeOn(failing(fields))
      .list()
      .catch((error) => error);
    expect(failure).toBeInstanceOf(MissingTable);
    expect(failure.cause).toMatchObject(fields);
  });

  test('a table that another process made first will do, and any other failure stands', async () => {
    await storeOn(NONE, coded('42P07'), ONE).createTable();
    for (const secondLook of [NONE, coded('25P02')]) {
      const creation = storeOn(NONE, coded('42501'), secondLook).createTable();
      await expect(creation).rejects.toMatchObject({ cause: { code: '42501' } });
    }
  });

  test('while a statement is unanswered, none is sent to wait for a locked table', async () => {
    const store = storeOn(() => new Promise(() => {}), ONE, NONE, []);
    store.list();
    await expect(store.list()).rejects.toThrow('the table is locked');
    expect(await store.list()).toEqual([]);
  });

  test.each([
    [new Error('\nno\n\n route\u001b[0m '), 'no route [0m'],
    [Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' }), 'ECONNREFUSED'],
    [{ message: 'bad', sqlMessage: 'bad' }, "bad. Check `dialect`: 'postgres' or 'mysql'"],
    ['no route', 'no route'],
    [undefined, 'undefined'],
  ])('a query that rejects with %o is the cause', async (cause, said) => {
    const client = { query: () => Promise.reject(cause) };
    await expect(leaseGenerator({ client })).rejects.toMatchObject({
      code: 'IDMINT_NO_LEASE',
      message: `There is no lease on a worker: the query failed: ${said}`,
      cause,
    });
  });
});

describe('MySQL', () => {
  const storeOn = (...answers) => new MySqlStore(answering(...answers), 'leases', 'default');
  const changed = (affectedRows, serverStatus = 34) => [{ affectedRows, serverStatus }];
  const [NONE, ONE] = [changed(0), changed(1)];
  const [WHOLE, CUT_SHORT] = [1, 0].map((isOnlyRow) => [[{ isOnlyRow }]]);

  test('names go in as hex and between quotes, and a pool with callbacks will do', async () => {
    const client = answering([[{ worker: 5, mark: '200' }]]);
    const pool = { query: null, promise: () => client };
    const store = new MySqlStore(pool, 'a`b.c', `\n${'é'.repeat(127)}`);
    expect(await store.list()).toEqual([{ worker: 5, mark: 200 }]);
    expect(client.sent).toEqual([
      { text: expect.stringMatching(/ `a``b`\.`c` WHERE name = X'0a(c3a9){127}'$/), values: [] },
    ]);
  });

  test.each([
    [true, 'the update works', [ONE, WHOLE]],
    [true, 'the insert works', [NONE, ONE, WHOLE]],
    [true, 'a deadlock is over', [coded('ER_LOCK_DEADLOCK'), ONE, WHOLE]],
    [false, 'the row is held', [NONE, coded('ER_DUP_ENTRY')]],
    [false, 'MySQL finds it locked', [coded('ER_LOCK_NOWAIT')]],
    [false, 'MariaDB finds it locked', [coded('ER_LOCK_WAIT_TIMEOUT')]],
  ])('a take is %s if %s', async (isTaken, _, answers) => {
    expect(await storeOn(...answers).take(ROW, 0)).toBe(isTaken);
  });

  test.each([
    ['not committed', [changed(1, 3)]],
    ['not committed', [changed(0, 0)]],
    ['Check its definition', [NONE, ONE, CUT_SHORT]],
    ['Check its definition', [ONE, CUT_SHORT]],
    ['Pass a pool of mysql2', [null]],
    ['Pass a pool of mysql2', [{ affectedRows: 1, serverStatus: 2 }]],
    ['Pass a pool of mysql2', [[{ affectedRows: 1 }]]],
    ['Check `dialect`', [coded('42601')]],
  ])('a take fails with "%s" for %j', async (message, answers) => {
    await expect(storeOn(...answers).take(ROW, 0)).rejects.toThrow(message);
  });

  test('a renewal waits once for a locked row', async () => {
    const locked = coded('ER_LOCK_NOWAIT');
    const store = storeOn(locked, [[]], ONE);
    expect([await store.renew(ROW, 0), store.answers]).toEqual([true, 3]);
    await expect(storeOn(locked, [[]], locked).release(ROW, 0)).rejects.toThrow('it failed');
  });

  test.each([
    [['SELECT'], [[[]]]],
    [['SELECT'], [coded('ER_TABLEACCESS_DENIED_ERROR')]],
    [
      ['SELECT', 'DO'],
      [coded('ER_NO_SUCH_TABLE'), changed(0, 3)],
    ],
    [
      ['SELECT', 'DO', 'CREATE'],
      [coded('ER_NO_SUCH_TABLE'), NONE, NONE],
    ],
  ])('making the table sends only %j', async (verbs, answers) => {
    const client = answering(...answers);
    await Promise.allSettled([new MySqlStore(client, 'leases', 'default').createTable()]);
    expect(client.sent.map(({ text }) => /SELECT|DO|CREATE/.exec(text)[0])).toEqual(verbs);
  });
});
