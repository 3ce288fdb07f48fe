import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { MAX, NIL, parse, v1, v4, v5, v7, v8Sha256 } from '../../src/index.js';
import * as ulid from '../../src/ulid/index.js';
import { runExamples } from '../support/examples.js';
import { EXAMPLES, TIMED } from './support/inputs.js';
import { usePostgres } from './support/servers.js';

const server = usePostgres();

/** A new connection, as a function from a query to the first column of its rows. */
async function connect() {
  const db = new pg.Client(server.url);
  await db.connect();
  onTestFinished(() => db.end());
  return async (text, ...values) =>
    (await db.query({ text, values, rowMode: 'array' })).rows.flat();
}

async function tableOf(keys) {
  const query = await connect();
  await query('CREATE TEMPORARY TABLE keys (id uuid PRIMARY KEY)');
  await query('INSERT INTO keys SELECT unnest($1::uuid[])', keys.toReversed());
  return query;
}

test('the server listens on no network address', async () => {
  const query = await connect();
  expect(await query('SHOW listen_addresses')).toEqual(['']);
});

test('the examples of the docs give the results that they show', () => {
  runExamples(EXAMPLES.PostgreSQL, { DATABASE_URL: server.url });
});

test('uuid holds any 128 bits, and sorts them as their text sorts', async () => {
  const foreign = ulid.parse('01ARZ3NDEKTSV4RRFFQ69G5FAV').uuid;
  const mixed = Array.from({ length: 100 }, (_, i) => [
    v1(),
    v4(),
    v7(),
    v8Sha256(`n${i}`, v5.DNS),
  ]);
  const keys = [MAX, NIL, foreign, ...mixed.flat()];
  const query = await tableOf(keys);
  expect(await query('SELECT id FROM keys ORDER BY id')).toEqual(keys.toSorted());
});

test.each(['v6', 'v7'])('a range of %s has exactly the rows of its times', async (version) => {
  const { keys, bounds, within } = TIMED[version];
  const query = await tableOf(keys);
  const range = 'SELECT id FROM keys WHERE id BETWEEN $1 AND $2 ORDER BY id';
  expect(await query(range, ...bounds)).toEqual(within);
});

test('pg takes a Uint8Array or a Buffer for a uuid', async () => {
  const [query, id] = [await connect(), v7()];
  const both = await query('SELECT $1::uuid, $2::uuid', parse(id), Buffer.from(parse(id)));
  expect(both).toEqual([id, id]);
});

test('polling with `id > last` misses a row that is made first and committed last', async () => {
  const [slow, quick] = [await connect(), await connect()];
  const [first, second] = [v7(), v7()];
  const poll = (last) => quick('SELECT id FROM feed WHERE id > $1 ORDER BY id', last);
  await quick('CREATE TABLE feed (id uuid PRIMARY KEY)');

  await slow('BEGIN');
  await slow('INSERT INTO feed VALUES ($1)', first);
  await quick('INSERT INTO feed VALUES ($1)', second);
  expect(await poll(NIL)).toEqual([second]);
  await slow('COMMIT');
  expect(await poll(second)).toEqual([]);
  expect(await poll(NIL)).toEqual([first, second]);
});
