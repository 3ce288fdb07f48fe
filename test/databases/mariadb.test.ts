import mysql from 'mysql2/promise';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as id from '../../src/index.js';
import { runExamples } from '../support/examples.js';
import { EXAMPLES, TIMED, timedKeys } from './support/inputs.js';
import { useMariaDb } from './support/servers.js';

const server = useMariaDb();

/** A new connection, as a function from a query to the first column of its rows. */
async function connect() {
  const db = await mysql.createConnection({ uri: server.url, rowsAsArray: true });
  onTestFinished(() => db.end());
  return async (sql, ...values) => {
    const [rows] = await db.query(sql, values);
    return Array.isArray(rows) ? rows.flat() : [];
  };
}

/** The ways to keep a UUID: the column's type, and what goes in and comes out. */
const UUID = { type: 'UUID', write: String, read: String };
const PLAIN = { type: 'BINARY(16)', write: id.parse, read: (bytes) => id.stringify(bytes) };
const SWAPPED = { type: 'BINARY(16)', write: id.toMySqlBytes, read: id.fromMySqlBytes };

async function tableOf(keys, { type, write, read }) {
  const query = await connect();
  await query(`CREATE TEMPORARY TABLE t (id ${type} PRIMARY KEY)`);
  const rows = keys.toReversed().map((key) => [write(key)]);
  await query('INSERT INTO t VALUES ?', rows);
  const select = async (where, bounds = []) =>
    (await query(`SELECT id FROM t ${where} ORDER BY id`, ...bounds.map(write))).map(read);
  return { all: () => select(''), between: (ends) => select('WHERE id BETWEEN ? AND ?', ends) };
}

test('the server listens on no network address', async () => {
  const query = await connect();
  expect(await query('SELECT @@skip_networking')).toEqual([1]);
});

// Every section but one, so that no new example goes untested.
test.each(Object.keys(EXAMPLES).filter((heading) => heading !== 'PostgreSQL'))(
  'the examples of the docs under "%s" give the results that they show',
  (heading) => runExamples(EXAMPLES[heading], { DATABASE_URL: server.url }),
);

describe.each([UUID, PLAIN])('$type', (column) => {
  test.each(['v6', 'v7'])('sorts %s by time, and finds a range exactly', async (version) => {
    const { keys, bounds, within } = TIMED[version];
    const table = await tableOf(keys, column);
    expect(await table.all()).toEqual(keys);
    expect(await table.between(bounds)).toEqual(within);
  });
});

test.each([
  ['v1', (i) => id.v1({ msecs: i })],
  ['v3', (i) => id.v3(`n${i}`, id.v3.DNS)],
  ['v4', () => id.v4()],
  ['v5', (i) => id.v5(`n${i}`, id.v5.DNS)],
])('UUID sorts %s by its groups in reverse', async (_, make) => {
  const keys = Array.from({ length: 200 }, (_, i) => make(i));
  const reversed = (uuid) => uuid.split('-').reverse().join('-');
  const table = await tableOf(keys, UUID);
  expect(await table.all()).toEqual(keys.map(reversed).sort().map(reversed));
});

test('UUID refuses just the v8 whose fourth group starts with 80, which BINARY(16) holds', async () => {
  const example = id.v8Sha256('n54', id.v5.DNS);
  await expect(tableOf([example], UUID)).rejects.toThrow('Incorrect uuid value');
  expect(await (await tableOf([example], PLAIN)).all()).toEqual([example]);

  const query = await connect();
  const refused = [];
  for (let byte = 0x80; byte < 0xc0; byte++) {
    const [cast] = await query('SELECT CAST(? AS UUID)', id.v8(id.parse(example).with(8, byte)));
    if (cast === null) refused.push(byte);
  }
  expect(refused).toEqual([0x80]);
});

describe('toMySqlBytes', () => {
  // Keys an hour apart: the first group of a v1 wraps around every seven minutes.
  const hourly = (make) => Array.from({ length: 1000 }, (_, i) => make({ msecs: i * 3_600_000 }));

  test('puts v1 in the order of time, which its plain bytes are not', async () => {
    const keys = hourly(id.v1);
    expect(await (await tableOf(keys, SWAPPED)).all()).toEqual(keys);
    expect(await (await tableOf(keys, PLAIN)).all()).not.toEqual(keys);
  });

  test.each([
    ['v6', id.v6],
    ['v7', id.v7],
  ])('takes %s out of that order', async (_, make) => {
    const keys = hourly(make);
    const stored = await (await tableOf(keys, SWAPPED)).all();
    expect(stored).not.toEqual(keys);
    expect(stored.toSorted()).toEqual(keys);
  });

  test('makes a query for 100 v7 of 1,000 return nearly all', async () => {
    const { keys, bounds } = timedKeys((msecs) => id.v7({ msecs }), id.minV7, id.maxV7);
    const found = await (await tableOf(keys, SWAPPED)).between(bounds);
    expect(found.length).toBeGreaterThan(950);
  });
});
