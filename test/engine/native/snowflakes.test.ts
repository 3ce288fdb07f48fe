// A Snowflake worker that real processes and threads share, and its two files.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse } from '../../../src/snowflake/index.js';
import { expectDistinct, expectRising, fileIn, withGenerator } from '../../snowflake/support.js';
import { startProcess, startWorker, times } from '../../support/children.js';
import { runExamples } from '../../support/examples.js';
import { tempDir } from '../../support/temp.js';

const EPOCH = 1_288_834_974_657;
const markOf = (ledger) => EPOCH + Number(fs.readFileSync(ledger).readBigUInt64LE(56));
const start = (stateDir) => withGenerator(startProcess(), { stateDir });

function startProcessesAndThreads(stateDir) {
  const members = [...times(2, () => startProcess()), ...times(2, () => startWorker())];
  return Promise.all(members.map((member) => withGenerator(member, { stateDir })));
}

test('processes and threads that draw at once get no duplicate', async () => {
  const members = await startProcessesAndThreads(tempDir());
  expectDistinct(await Promise.all(members.map((member) => member.draw(200_000))));
});

test('processes and threads that take turns get rising IDs', async () => {
  const members = await startProcessesAndThreads(tempDir());
  const ids = [];
  for (let turn = 0; turn < 1000; turn++) ids.push(await members[turn % 4].next());
  expectRising(ids);
});

test('the files have the names and the format that the manual gives', async () => {
  const dir = tempDir();
  const id = await (await start(dir)).next();
  const name = join(dir, 'idmint.snowflake-1288834974657t1w10s12-1');
  const [counter, ledger] = ['counter', 'ledger'].map((kind) => fs.readFileSync(`${name}.${kind}`));
  expect([ledger.length, ledger.toString('latin1', 0, 12)]).toEqual([64, 'idmintSF\x01\0\0\0']);
  expect(ledger.readUInt32LE(12)).toBe(crc32(ledger.subarray(16)));
  expect(ledger.subarray(40, 48)).toEqual(counter.subarray(80, 88));
  expect(markOf(`${name}.ledger`)).toBeGreaterThan(+parse(id).time);
  expect(counter.readBigUInt64LE(1344)).toBe(((id >> 22n) << 12n) + (id % 4096n) + 1n);
  expect(counter.readBigUInt64LE(1352)).toBe(ledger.readBigUInt64LE(56));
});

test('a generator that is only opened moves no mark, in case its clock is wrong', async () => {
  const dir = tempDir();
  const member = await start(dir);
  expect(markOf(fileIn(dir, 'ledger'))).toBe(EPOCH + 1); // Tick 0 is never used.
  const id = await member.next();
  expect(markOf(fileIn(dir, 'ledger'))).toBeGreaterThan(+parse(id).time);
});

test.each([
  ['empty', () => ''],
  ['cut short', (bytes) => bytes.subarray(0, 60)],
  ['wrong in one bit', (bytes) => bytes.with(57, bytes[57] ^ 1)],
])('a ledger that is %s is an error, and its way out works', async (_, damage) => {
  const dir = tempDir();
  const first = await start(dir);
  const before = await first.next();
  await first.kill();
  const ledger = fileIn(dir, 'ledger');
  fs.writeFileSync(ledger, damage(fs.readFileSync(ledger)));
  const second = startProcess();
  await expect(withGenerator(second, { stateDir: dir })).rejects.toMatchObject({
    code: 'IDMINT_DAMAGED_LEDGER',
    message: expect.stringMatching(/-1\.ledger" is damaged.*delete the file/),
  });
  fs.rmSync(ledger);
  expectRising([before, await (await withGenerator(second, { stateDir: dir })).next()]);
});

test('a ledger of a newer format is refused, and left as it is', async () => {
  const dir = tempDir();
  await (await start(dir)).kill();
  const ledger = fileIn(dir, 'ledger');
  const newer = fs.readFileSync(ledger).with(8, 2);
  fs.writeFileSync(ledger, newer);
  await expect(start(dir)).rejects.toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringContaining('newer format version 2'),
  });
  expect([...fs.readFileSync(ledger)]).toEqual([...newer]);
});

test('a folder that cannot be had is an error, not a fallback', async () => {
  const file = join(tempDir(), 'file');
  fs.writeFileSync(file, '');
  await expect(start(file)).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });
});

test('the examples of docs/snowflake.md give the results that it shows', () => {
  runExamples(fs.readFileSync('docs/snowflake.md', 'utf8'));
});
