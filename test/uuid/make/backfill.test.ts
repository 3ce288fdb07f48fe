import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startProcess, times } from '../../support/children.js';
import { DATE_LAG_MS } from '../../support/clock.js';
import { codeOf } from '../../support/parsers.js';
import { holds } from '../../support/properties.js';
import { tempDir } from '../../support/temp.js';
import { expectNoDuplicates, expectRising, msOf } from '../../support/uuids.js';
import { id } from '../support.js';

const TIME = 1645557742000;

/** The 74 bits that are neither the time, nor the version, nor the variant. */
function numberOf(uuid) {
  const bits = id.toBigInt(uuid);
  return (BigInt.asUintN(12, bits >> 64n) << 62n) | BigInt.asUintN(62, bits);
}

test('each v7 has exactly the millisecond asked for, in any order', () => {
  const newestFirst = times(1000, (i) => TIME - i);
  expect(newestFirst.map(id.createBackfill()).map(msOf)).toEqual(newestFirst);

  const keyAt = id.createBackfill();
  holds(fc.integer({ min: 0, max: 2 ** 48 - 1 }), (ms) => {
    for (const uuid of [keyAt(ms), keyAt(new Date(ms)), keyAt(ms + 0.75)]) {
      expect([id.version(uuid), msOf(uuid)]).toEqual([7, ms]);
    }
  });
});

test('the IDs of a millisecond rise, in a run and when it comes back after many others', () => {
  const keyAt = id.createBackfill();
  const uuids = times(20_000, () => keyAt(TIME));
  for (let round = 0; round < 20; round++) {
    for (let i = 1; i <= 5000; i++) keyAt(TIME + (i % 2 ? 1 : -1) * (round * 5000 + i));
    uuids.push(keyAt(TIME));
  }
  expectRising(uuids);
});

test('the start has 73 random bits, and each step 42', () => {
  const pairs = times(2000, () => [TIME, TIME].map(id.createBackfill()).map(numberOf));
  for (const [bits, numbers] of [
    [73, pairs.map(([first]) => first)],
    [42, pairs.map(([first, second]) => second - first - 1n)],
  ]) {
    // A fair bit is set 1,000 times, give or take 22. This allows nine times that.
    const counts = times(bits, (bit) => numbers.filter((n) => (n >> BigInt(bit)) & 1n).length);
    expect(counts.filter((count) => Math.abs(count - 1000) > 200)).toEqual([]);
  }
});

test('it opens no state, and a time far ahead leaves live IDs in the present', async () => {
  const dir = tempDir();
  const child = startProcess({ IDMINT_STATE_DIR: dir });
  await child.run(({ idmint }) => idmint.createBackfill()(Date.now() + 5000));
  expect(readdirSync(dir)).toEqual([]);
  expect(msOf(await child.call('v7'))).toBeLessThanOrEqual(Date.now() + DATE_LAG_MS);
});

test('copies from a startup snapshot keep its order, and repeat neither it nor each other', () => {
  const cwd = tempDir();
  const contents = `
    import { createBackfill } from 'idmint';
    const keyAt = createBackfill();
    const print = () => console.log(Array(100).fill(${TIME}).map(keyAt).join());
    print();
    process.getBuiltinModule('node:v8').startupSnapshot.setDeserializeMainFunction(print);`;
  const stdin = { contents, resolveDir: '.' };
  buildSync({ stdin, outfile: `${cwd}/main.js`, bundle: true, platform: 'node' });

  // A bundle cannot find the addon.
  const options = { cwd, env: { IDMINT_ENGINE: 'pure' }, encoding: 'utf8' } as const;
  const run = (...args) =>
    execFileSync(process.execPath, ['--snapshot-blob', 'blob', ...args], options)
      .trim()
      .split(',');
  const built = run('--build-snapshot', 'main.js');
  const copies = [run(), run()];
  for (const copy of copies) expectRising([...built, ...copy]);
  expectNoDuplicates([...built, ...copies.flat()]);
});

test('a bad time is refused, and the backfill goes on', () => {
  const keyAt = id.createBackfill();
  const first = keyAt(TIME);
  for (const time of [-1, 2 ** 48, Number.NaN, new Date(Number.NaN)]) {
    expect(codeOf(() => keyAt(time))).toBe('IDMINT_OUT_OF_RANGE');
  }
  for (const time of [undefined, null, '2022-02-22', BigInt(TIME)]) {
    expect(codeOf(() => keyAt(time))).toBe('IDMINT_INVALID_ARGUMENT');
  }
  expectRising([first, keyAt(TIME)]);
});
