// The manual's service, as a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from '../../../src/snowflake/index.js';
import { tempDir } from '../../support/temp.js';
import { usePostgres } from '../support/servers.js';
import { blocksOf, poolOf } from './support.js';

const server = usePostgres();

/** Each SIGUSR2 puts the clock 26 s ahead. */
const MOVABLE_CLOCK = `
  const realNow = Date.now;
  let aheadMs = 0;
  Date.now = () => realNow() + aheadMs;
  process.on('SIGUSR2', () => console.log(aheadMs += 26_000));`;

function start(program) {
  const socketPath = join(tempDir(), 'socket');
  const child = spawn(
    process.execPath,
    ['--input-type=module', '--eval', MOVABLE_CLOCK + program],
    {
      env: { ...process.env, DATABASE_URL: server.url, PORT: socketPath },
    },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    ended: Promise.all([once(child, 'exit'), text(child.stderr)]),
    async ask(path) {
      const [response] = await once(get({ socketPath, path }), 'response');
      return [response.statusCode, await text(response)];
    },
    passTime: () => Promise.all([once(child.stdout, 'data'), child.kill('SIGUSR2')]),
  };
}

test('it starts, fails its health check before its IDs, recovers, and gives its worker back', async () => {
  const { child, ended, ask, passTime } = start(blocksOf('js')[0]);
  const untilHealthy = () => expect.poll(() => ask('/health'), { timeout: 60_000 }).toContain(200);
  await untilHealthy();
  const { worker } = JSON.parse((await ask('/health'))[1]);
  expect(parse((await ask('/'))[1]).worker).toBe(worker);

  await server.crash();
  for (const _ of [26, 52]) await passTime();
  expect([(await ask('/health'))[0], (await ask('/'))[0]]).toEqual([503, 200]);
  await passTime();
  expect(await ask('/')).toEqual([503, 'IDMINT_NO_LEASE']);
  await server.start();
  await untilHealthy();
  expect(parse((await ask('/'))[1]).worker).toBe(worker);

  child.kill('SIGTERM');
  expect(await ended).toEqual([[0, null], expect.stringContaining('A renewal of the lease')]);
  const { rows } = await poolOf(server.url).query('SELECT worker, holder FROM idmint_leases');
  expect(rows).toEqual([{ worker, holder: null }]);
});

test('a lease keeps no process alive by itself, and its failure is a real warning', async () => {
  const { ended } = start(`
    import { leaseGenerator } from 'idmint/snowflake';
    import pg from 'pg';
    const client = new pg.Pool({ connectionString: process.env.DATABASE_URL });
    const ids = await leaseGenerator({ client });
    await client.end();
    aheadMs = 20_000;
    await ids.ready();`);
  expect(await ended).toEqual([
    [0, null],
    expect.stringMatching(/^\(node:\d+\) \[IDMINT_NO_LEASE\] .*A renewal/),
  ]);
});
