import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { restoreSnapshotTwice } from '../support/restore-snapshot.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, expectRising, identities, sequenceOf } from '../support/uuids.js';
import { fakeTime, onBothNodes } from './support/faults.js';

async function measure({ require }) {
  const { readdirSync, readFileSync } = require('node:fs');
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await new Promise(setImmediate); // Finalizers run from the event loop.
  }
  return {
    descriptors: readdirSync('/proc/self/fd').length,
    mappings: readFileSync('/proc/self/maps', 'utf8').split('idmint.segment').length - 1,
    megabytes: process.memoryUsage.rss() / 2 ** 20,
  };
}

/** Runs `churn` five times, and compares the process after the first and after the last. */
async function expectFlat(env, churn, slackMegabytes) {
  const member = startProcess(env, { flags: ['--expose-gc'] });
  const parts = [await member.draw(3)];
  const readings = [];
  for (let round = 0; round < 5; round++) {
    parts.push(...(await member.run(churn)));
    readings.push(await member.run(measure));
  }
  const [first, last] = [readings[0], readings.at(-1)];
  expect(last).toMatchObject({ descriptors: first.descriptors, mappings: 1 });
  expect(last.megabytes - first.megabytes).toBeLessThan(slackMegabytes);
  expect(identities(parts)).toHaveLength(1);
  expectNoDuplicates(parts);
}

onBothNodes(({ fixed, fresh }) => {
  // A leak of the random pool alone would come to 100 MB.
  test('1,000 workers are terminated in mid-call, and leave nothing behind', () => {
    async function churn({ require }) {
      const { Worker } = require('node:worker_threads');
      const source = `
        const idmint = require(${JSON.stringify(require.resolve('idmint'))});
        const bytes = require('node:worker_threads').workerData;
        const step = (i) => bytes.set(idmint.parse([idmint.v1, idmint.v6, idmint.v7][i % 3]()), i * 16);
        for (let i = 0; i < 30; i++) step(i);
        require('node:worker_threads').parentPort.postMessage('drawing');
        const generator = idmint.createGenerator();
        for (;;) generator.v1(), idmint.v7(), idmint.v4(), idmint.status();`;
      const one = async () => {
        const workerData = new Uint8Array(new SharedArrayBuffer(30 * 16));
        const worker = new Worker(source, { eval: true, workerData, execArgv: [] });
        await require('node:events').once(worker, 'message');
        await worker.terminate();
        return Uint8Array.from(workerData);
      };
      const parts = [];
      for (let i = 0; i < 100; i++) parts.push(...(await Promise.all([one(), one()])));
      return parts;
    }
    return expectFlat(fresh().env, churn, 25);
  });

  // Each holds about 3 kB, so a leak would come to over 100 MB.
  test('50,000 generators are closed or just dropped, and leave nothing behind', () => {
    function churn({ idmint, draw, require }) {
      const bytes = new Uint8Array(10_000 * 48);
      for (let i = 0; i < 10_000; i++) {
        const generator = idmint.createGenerator();
        bytes.set(draw(3, undefined, generator), i * 48);
        if (i % 2) generator.close();
      }
      const maps = require('node:fs').readFileSync('/proc/self/maps', 'utf8');
      if (maps.split('idmint.segment').length !== 2) throw new Error('Mappings await collection');
      return [bytes];
    }
    return expectFlat(fresh().env, churn, 40);
  });

  test('the workers of a cluster share state', async () => {
    const script = join(tempDir(), 'cluster.cjs');
    writeFileSync(
      script,
      `const cluster = require('node:cluster');
       const { v1, v6, v7 } = require(${JSON.stringify(resolve('dist/node/index.cjs'))});
       const draw = () => Array.from({ length: 3000 }, () => [v1(), v6(), v7()]).flat();
       if (cluster.isPrimary) {
         console.log(draw().join(' '));
         for (let i = 0; i < 3; i++) cluster.fork().on('message', (uuids) => console.log(uuids.join(' ')));
       } else process.send(draw(), () => process.disconnect());`,
    );
    const options = { env: fresh().env, encoding: 'utf8', maxBuffer: 2 ** 24 };
    const uuids = execFileSync(process.execPath, [script], options).trim().split(/\s/);
    expect(uuids).toHaveLength(36_000);
    expect(new Set(uuids.filter((_, i) => i % 3 === 0).map(sequenceOf)).size).toBe(1);
    expectNoDuplicates(uuids);
  });

  test('the ESM and CommonJS builds share state in one process', async () => {
    const { v1, v7 } = await startProcess(fresh().env).run(({ idmint, require }) => {
      const builds = [idmint, require('idmint')];
      if (builds[0].v7 === builds[1].v7) throw new Error('The builds are one');
      const alternate = (name) => Array.from({ length: 50_000 }, (_, i) => builds[i % 2][name]());
      return { v1: alternate('v1'), v7: alternate('v7') };
    });
    expect(new Set(v1.map(sequenceOf)).size).toBe(1);
    expectNoDuplicates(v1);
    expectRising(v7);
  });

  test.each(['native', 'pure'])(
    'a snapshot taken after use is restored twice, on the %s engine',
    (engine) => {
      // With the clock standing at one moment, only the state can tell the copies apart.
      const env = { ...fresh().env, ...fakeTime({ FAKETIME: '2030-01-01 00:00:00' }) };
      const { built, restored } = restoreSnapshotTwice(engine, env);
      expect(restored.map((run) => run.engine)).toEqual([engine, engine]);
      // Private states on one fixed node differ only by chance, 16,383 times in 16,384.
      const byChance = (uuid) => fixed && uuid[14] === '1' && engine === 'pure';
      expectNoDuplicates(
        [built, ...restored].flatMap((run) => run.uuids).filter((uuid) => !byChance(uuid)),
      );
    },
  );
});
