// Snowflakes of the release adb8ce9 beside today's, on one table and on one counter.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { buildRelease } from '../../scripts/build-release.js';
import { at, START, someLater, TWO_WORKERS, useFakeClock } from '../snowflake/lease/support.js';
import { expectDistinct, expectRising, fileIn, withGenerator } from '../snowflake/support.js';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { poolOf } from './leases/support.js';
import { usePostgres } from './support/servers.js';

const server = usePostgres();
const FOLDERS = {
  adb8ce9: fs.mkdtempSync(join(tmpdir(), 'idmint-released-')),
  today: process.cwd(),
};
const entryOf = (release) => createRequire(`${FOLDERS[release]}/`).resolve('idmint/snowflake');

beforeAll(() => buildRelease('adb8ce9', FOLDERS.adb8ce9), 600_000);
afterAll(() => fs.rmSync(FOLDERS.adb8ce9, { recursive: true }));

describe.each([
  ['adb8ce9', 'today'],
  ['today', 'adb8ce9'],
])('%s comes first, and %s joins', (first, second) => {
  describe('on one table', () => {
    let client: ReturnType<typeof poolOf>;
    const lease = (release, layout = TWO_WORKERS) =>
      createRequire(import.meta.url)(entryOf(release)).leaseGenerator({
        client,
        layout,
        ...(release === 'today' && { onError() {} }),
      });

    useFakeClock();
    beforeEach(async () => {
      client = poolOf(server.url);
      await client.query('DROP TABLE IF EXISTS idmint_leases');
    });

    test('those that start at once get a worker each, and keep it', async () => {
      const layout = { ...TWO_WORKERS, workerBits: 4 };
      const maker = await lease(first, layout);
      const others = times(15, (i) => lease(i % 2 ? first : second, layout));
      const all = [maker, ...(await Promise.all(others))];
      const workers = all.map(({ worker }) => worker);
      expect(new Set(workers).size).toBe(16);
      await at(START + 59_500, () => Promise.all(all.map((ids) => ids.ready())));
      expect(all.map(({ worker }) => worker)).toEqual(workers);
      await expect(at(START + 70_000, () => lease(second, layout))).rejects.toThrow('are taken');
    });

    test('a worker that is given back goes on in order, also past a holder that made no ID', async () => {
      await lease(first);
      const parts = [];
      for (const release of [first, second, first, second]) {
        await (await lease(release)).close();
        const ids = await lease(release);
        parts.push(someLater(ids));
        await ids.close();
      }
      expectRising(parts);
    });

    test("each takes the other's lapsed worker, and that holder moves", async () => {
      const paused = await lease(first);
      const taker = await at(START + 60_000, () => lease(second));
      expect(taker.worker).toBe(paused.worker);
      await paused.ready();
      expect(paused.worker).toBe(1 - taker.worker);
    });
  });

  describe('on one counter', () => {
    const start = (release, stateDir) =>
      withGenerator(startProcess(), { stateDir }, entryOf(release));

    test('they take turns in order, and draw at once with no duplicate', async () => {
      const dir = tempDir();
      const both = [await start(first, dir)];
      const { ino } = fs.statSync(fileIn(dir, 'counter'));
      both.push(await start(second, dir));
      const turns = [];
      for (let turn = 1; turn <= 1000; turn++) turns.push(await both[turn % 2].next());
      expectRising(turns);
      expectDistinct([turns, ...(await Promise.all(both.map((member) => member.draw(500_000))))]);
      expect(fs.statSync(fileIn(dir, 'counter')).ino).toBe(ino);
    });

    test("after a reboot, the IDs go on from the other's mark", async () => {
      const dir = tempDir();
      const before = await start(first, dir);
      await before.next();
      await before.kill();
      fs.rmSync(fileIn(dir, 'counter'));
      const mark = fs.readFileSync(fileIn(dir, 'ledger')).readBigUInt64LE(56);
      expect((await (await start(second, dir)).next()) >> 22n).toBeGreaterThanOrEqual(mark);
    });
  });
});
