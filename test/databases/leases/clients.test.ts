// Each line of the manual's table of clients, with the real library.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { only } from '../../snowflake/lease/support.js';
import { libraries } from '../../support/tools.js';
import { useMariaDb, usePostgres } from '../support/servers.js';
import { lease, MANUAL, poolOf } from './support.js';

const LIBRARIES = [
  '@prisma/adapter-pg@7.10.1',
  '@prisma/client@7.10.1',
  'drizzle-orm@0.45.4',
  'knex@3.3.0',
  'mysql2@3.27.0',
  'pg@8.23.1',
  'postgres@4.3.0',
  'prisma@7.10.1',
  'typeorm@1.1.4',
];

const SERVERS = { postgres: usePostgres(), mysql: useMariaDb() };

const LINES = Array.from(
  MANUAL.split('## Clients')[1].matchAll(/^\| (.+?) +\| `'(\w+)'` +\| `(.+)` +\|$/gm),
  ([, library, dialect, expression]) => ({ library, dialect, expression }),
);

let require: NodeJS.Require;

beforeAll(() => {
  const folder = libraries(LIBRARIES);
  require = createRequire(join(folder, 'package.json'));
  const schema =
    'generator js {\nprovider = "prisma-client-js"\n}\ndatasource db {\nprovider = "postgresql"\n}';
  writeFileSync(join(folder, 'schema.prisma'), schema);
  // Prisma would otherwise fetch a program for migrations, and ask for news of its versions.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: '/bin/true', CHECKPOINT_DISABLE: '1' };
  execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate'], {
    cwd: folder,
    env,
  });
}, 600_000);

function ending(value, end) {
  onTestFinished(() => value[end]());
  return value;
}

/** What each line of the manual takes for granted. */
const VARIABLES = {
  pg: (url) => ({ pool: poolOf(url) }),
  'postgres.js'(url) {
    const host = decodeURIComponent(new URL(url).hostname);
    return { sql: ending(require('postgres').default({ host, user: 'postgres' }), 'end') };
  },
  Prisma(connectionString) {
    const adapter = new (require('@prisma/adapter-pg').PrismaPg)({ connectionString });
    const prisma = new (require('@prisma/client').PrismaClient)({ adapter });
    return { prisma: ending(prisma, '$disconnect') };
  },
  'Drizzle on pg': (url) => drizzleOn('node-postgres', url),
  'Knex on pg': (connection) => knexOn('pg', connection),
  async TypeORM(url) {
    const { DataSource } = require('typeorm');
    const host = decodeURIComponent(new URL(url).hostname);
    const dataSource = new DataSource({ type: 'postgres', host, username: 'postgres' });
    return { dataSource: ending(await dataSource.initialize(), 'destroy') };
  },
  mysql2: (url) => ({ pool: poolOf(url) }),
  'Drizzle on mysql2': (url) => drizzleOn('mysql2', url),
  'Knex on mysql2': (uri) => knexOn('mysql2', { uri }),
};

function drizzleOn(driver, url) {
  const db = require(`drizzle-orm/${driver}`).drizzle(url);
  ending(db.$client, 'end');
  return { db };
}

function knexOn(client, connection) {
  const knex = require('knex')({ client, connection });
  onTestFinished(() => knex.destroy());
  return { knex };
}

test('each line is run here', () => {
  expect(LINES.map(({ library }) => library)).toEqual(Object.keys(VARIABLES));
});

test.each(LINES)(
  '$library takes, is refused, renews, makes the table again, and gives back',
  async (line) => {
    const { url } = SERVERS[line.dialect];
    const variables = await VARIABLES[line.library](url);
    const client = new Function(...Object.keys(variables), `return ${line.expression}`)(
      ...Object.values(variables),
    );
    const dropTable = () => poolOf(url).query('DROP TABLE IF EXISTS idmint_leases');
    const start = () => lease({ client, dialect: line.dialect, name: "it's $1 ?", ...only(1) });
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    async function renewLater() {
      vi.setSystemTime(Date.now() + 59_500);
      await ids.ready();
      expect(ids.status().expiresAt - Date.now()).toBe(60_000);
      await expect(start()).rejects.toMatchObject({ code: 'IDMINT_NO_FREE_WORKER' });
    }

    await dropTable();
    const ids = await start();
    await renewLater();
    expect(ids.errors).toEqual([]);
    await dropTable();
    await renewLater();
    await ids.close();
    await (await start()).close();
  },
);
