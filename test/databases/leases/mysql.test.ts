// Snowflake workers that are leased from MariaDB and from MySQL.
import { describe, expect, onTestFinished, test } from 'vitest';
import { MySqlStore } from '../../../src/snowflake/lease/mysql.js';
import { only } from '../../snowflake/lease/support.js';
import { runExamples } from '../../support/examples.js';
import { useMariaDb, useMySql } from '../support/servers.js';
import { testLeases } from './cases.js';
import { blocksOf, lease, poolOf } from './support.js';

const MYSQL = {
  dialect: 'mysql',
  Store: MySqlStore,
  definition: blocksOf('sql')[1],
  describes: 'SHOW CREATE TABLE idmint_leases',
  nap: 'DO sleep(0.05)',
  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  rowsOf: ([rows]) => rows,
  connect: (pool) => pool.getConnection(),
};

describe.each([
  ['MariaDB', useMariaDb],
  ['MySQL 8.0', () => useMySql('8.0.33')],
  ['MySQL 8.4', () => useMySql('8.4.2')],
])('%s', (_, useServer) => {
  const server = useServer();
  const start = (client, options = {}) => lease({ client, dialect: 'mysql', ...options });

  async function connectionWith(statement) {
    const connection = await poolOf(server.url).getConnection();
    onTestFinished(() => connection.destroy());
    await connection.query(statement);
    return connection;
  }

  testLeases(server, MYSQL);

  test("mysql2 rounds a BIGINT, unless it has the manual's options", async () => {
    const [rows] = await poolOf(server.url).query('SELECT 1541815603606036481 AS id');
    expect(String(rows[0].id)).toBe('1541815603606036500');
    runExamples(`\`\`\`js\n${blocksOf('js')[1]}\`\`\``, { DATABASE_URL: server.url });
  });

  test.each([
    { flags: ['-FOUND_ROWS'] },
    { rowsAsArray: true },
    { namedPlaceholders: true },
    { supportBigNumbers: true, bigNumberStrings: true },
    { charset: 'latin1_swedish_ci' },
  ])("mysql2's setting %j does no harm", async (settings) => {
    const client = poolOf(server.url, settings);
    const options = { name: '名前 :x', ...only(1) };
    await (await start(client, options)).close();
    await start(client, options);
    await expect(start(poolOf(server.url), options)).rejects.toThrow('are taken');
  });

  test.each(['', 'ANSI,NO_BACKSLASH_ESCAPES', 'TRADITIONAL'])(
    'so does sql_mode %j',
    async (mode) => {
      const client = await connectionWith(`SET sql_mode = '${mode}'`);
      const name = `\\'${'x'.repeat(253)}`;
      await (await start(client, { name })).close();
      const [rows] = await client.query('SELECT name, mark FROM idmint_leases');
      expect(rows).toEqual([{ name: Buffer.from(name), mark: 0 }]);
    },
  );

  test('a connection without autocommit is refused', async () => {
    await start(poolOf(server.url));
    await expect(start(await connectionWith('SET autocommit = 0'))).rejects.toThrow(
      'not committed',
    );
  });

  test('a table whose marks are too narrow is an error, also once it has a row', async () => {
    const client = await connectionWith("SET sql_mode = ''");
    await client.query(MYSQL.definition.replace('BIGINT', 'INT'));
    await expect(start(client)).rejects.toThrow('Check its definition');
    await expect(start(client)).rejects.toThrow('Check its definition');
  });

  test('a user who may not make tables uses the one that is there', async () => {
    const pool = poolOf(server.url);
    await pool.query('CREATE USER app@localhost');
    await pool.query(MYSQL.definition);
    await pool.query('GRANT SELECT, INSERT, UPDATE ON idmint_leases TO app@localhost');
    await (await start(poolOf(server.url.replace('root@', 'app@')))).close();
  });

  test('a statement on a locked table ends by itself', async () => {
    const pool = poolOf(server.url);
    const ids = await start(pool);
    await connectionWith('LOCK TABLES idmint_leases WRITE');
    const timedOut = { cause: { code: expect.stringMatching(/^ER_(LOCK_WAIT|QUERY)_TIMEOUT$/) } };
    await expect(ids.close()).rejects.toMatchObject(timedOut);
    await expect(start(pool)).rejects.toMatchObject(timedOut);
  });
});
