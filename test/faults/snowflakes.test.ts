// A shared Snowflake worker through kills, stops, damaged files, reboots and wrong clocks.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { parse } from '../../src/snowflake/index.js';
import { expectDistinct, expectRising, fileIn, withGenerator } from '../snowflake/support.js';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { buildTrap, inNamespace, seeded, sharedClock } from './support/faults.js';
import { ownMounts } from './support/mounts.js';

const START = Date.UTC(2030, 0);
const NEXT = 1344; // Where the counter is in its file.
const msOf = (id) => +parse(id).time;

/** One state on a clock that stands at START, so that only coordination keeps IDs apart. */
function machine() {
  const [dir, clock] = [tempDir(), sharedClock()];
  clock.set(START);
  const env = { IDMINT_STATE_DIR: dir, ...clock.env };
  const start = (how = undefined) => withGenerator(startProcess(env, how));
  return { dir, clock, start, counter: () => fileIn(dir, 'counter') };
}

function overwrite(file, bytes, at = 0) {
  const handle = fs.openSync(file, 'r+');
  fs.writeSync(handle, bytes, 0, bytes.length, at);
  fs.closeSync(handle);
}

function boot(number) {
  const id = join(tempDir(), 'boot_id');
  fs.writeFileSync(id, `00000000-0000-4000-8000-00000000000${number}\n`);
  return inNamespace('--mount', `mount --bind ${id} /proc/sys/kernel/random/boot_id`);
}

test('processes that are killed and stopped while they draw cause no duplicate', async () => {
  const env = { IDMINT_STATE_DIR: tempDir() };
  const steady = await withGenerator(startProcess(env));
  const random = seeded(3);
  const parts = [];
  for (let round = 0; round < 10; round++) {
    const [stopped, killed] = await Promise.all(times(2, () => withGenerator(startProcess(env))));
    parts.push(await killed.draw(1000));
    const lost = expect(killed.draw(50_000_000)).rejects.toThrow('SIGKILL');
    const resumed = stopped.draw(40_000);
    await sleep(random(10));
    stopped.child.kill('SIGSTOP');
    await killed.kill();
    parts.push(await steady.draw(20_000));
    stopped.child.kill('SIGCONT');
    parts.push(await resumed);
    await Promise.all([lost, stopped.kill()]);
  }
  expectDistinct(parts);
});

test('a process that is killed at each step of making a counter leaves the order whole', async () => {
  const trap = buildTrap();
  let kills = 0;
  for (let step = 1; step === kills + 1; step++) {
    const dir = tempDir();
    const start = (env = {}) => withGenerator(startProcess({ IDMINT_STATE_DIR: dir, ...env }));
    const first = await start();
    const before = await first.draw(5000);
    await first.kill();
    fs.rmSync(fileIn(dir, 'counter'));
    await start(trap('SIGKILL', step)).catch((error) => {
      expect(error.message).toContain('SIGKILL');
      kills++;
    });
    expectRising([before, await (await start()).draw(5000)]);
  }
  expect(kills).toBe(12); // Five calls make the counter, and seven put the ledger on the disk.
});

test("a process that is stopped with the ledger's lock holds up a renewal, but no claim", async () => {
  const { dir, clock, start } = machine();
  const member = await start();
  const before = await member.next();
  const stopped = startProcess({ IDMINT_STATE_DIR: dir, ...buildTrap()('SIGSTOP', 1) });
  withGenerator(stopped, { worker: 2 }).catch(() => {});
  const state = () => fs.readFileSync(`/proc/${stopped.child.pid}/stat`, 'utf8').split(') ')[1][0];
  await expect.poll(state, { timeout: 60_000 }).toBe('T');

  const during = await member.next();
  clock.set(START + 9000);
  await expect(member.next()).rejects.toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringMatching(
      /may be stopped.*every Snowflake worker and file in the folder$/,
    ),
  });
  await stopped.kill();
  expectRising([before, during, await member.next()]);
});

test.each([
  ['is deleted', (file) => fs.rmSync(file)],
  ['is overwritten with zeros', (file) => overwrite(file, Buffer.alloc(2048))],
  ['is overwritten with ones', (file) => overwrite(file, Buffer.alloc(2048, 0xff))],
  ['alone is set to zero', (file) => overwrite(file, Buffer.alloc(8), NEXT)],
  ['alone is set to noise', (file) => overwrite(file, Buffer.alloc(8, 0xa7), NEXT)],
  ['gets a backup written over it', (file, backup) => overwrite(file, backup)],
])('the counter %s: no duplicate, and soon one order again', async (_, damage) => {
  const { clock, start, counter } = machine();
  const old = await start();
  const backup = fs.readFileSync(counter());
  const before = await old.draw(500);
  damage(counter(), backup);

  const between = await old.draw(500);
  const young = await start();
  const [ofYoung, ofOld] = [await young.draw(500), await old.draw(500)];
  expectRising([before, between, ofOld]);
  expect(msOf(ofYoung[499])).toBeLessThanOrEqual(START + 10_000);

  clock.set(START + 9000);
  const turns = [];
  for (let turn = 0; turn < 10; turn++) turns.push(await [old, young][turn % 2].next());
  expectRising([ofYoung, turns]);
  expectDistinct([before, between, ofYoung, ofOld, turns]);
});

test('a counter that loses one bit while nobody runs gives no duplicate', async () => {
  const { start, counter } = machine();
  const first = await start();
  const before = await first.draw(300);
  await first.kill();
  overwrite(counter(), Buffer.of(fs.readFileSync(counter())[NEXT + 1] ^ 1), NEXT + 1);
  expectRising([before, await (await start()).draw(300)]);
});

test('a mark that may not have reached the disk is written again, and never lower', async () => {
  const { dir, clock, start, counter } = machine();
  const first = await start();
  await first.next();
  await first.kill();
  const ledger = fileIn(dir, 'ledger');
  const written = fs.readFileSync(ledger);
  await (await start()).kill();
  expect(fs.readFileSync(ledger)).toEqual(written);

  overwrite(counter(), Buffer.alloc(8), NEXT + 8); // As if its writer was killed before the sync.
  clock.set(START - 5000);
  await start();
  const again = fs.readFileSync(ledger);
  expect(again.subarray(16, 40)).not.toEqual(written.subarray(16, 40));
  expect(again.subarray(40)).toEqual(written.subarray(40));
});

test('with long ticks too, the wait that the error names is enough', async () => {
  const { clock, start } = machine();
  const layout = {
    epoch: START - 60_000,
    tickMs: 600,
    timeBits: 40,
    workerBits: 4,
    sequenceBits: 4,
  };
  const member = await withGenerator(await start(), { layout });
  const before = await member.next();
  clock.set(START - 11_500);
  await expect(member.next()).rejects.toThrow('no more for 1.9 s');
  clock.set(START - 11_500 + 1900);
  expectRising([before, await member.next()]);
});

test('a reboot loses the last claims, and the clock is set back', async () => {
  const { clock, start, counter } = machine();
  const first = await start(boot(1));
  const onDisk = fs.readFileSync(counter());
  const before = await first.draw(5000);
  await first.kill();
  overwrite(counter(), onDisk);

  clock.set(START - 60_000);
  await expect(start(boot(2))).rejects.toMatchObject({
    code: 'IDMINT_CLOCK_BEHIND',
    message: expect.stringContaining('for 59 s'),
  });
  clock.set(START - 1000);
  const after = await (await start(boot(2))).draw(100);
  expectRising([before, after]);
  expect(msOf(after[0])).toBe(START + 9000);
});

test('the clock steps back: order for 10 s, an error beyond, and true times again', async () => {
  const { clock, start } = machine();
  const [one, other] = [await start(), await start()];
  const ids = [await one.next()];
  clock.set(START - 10_000);
  ids.push(await other.next());
  clock.set(START - 3_610_000);
  await expect(one.next()).rejects.toThrow('no more for 3600 s');
  clock.set(START + 20_000);
  ids.push(await one.next());
  expectRising(ids);
  expect(ids.map(msOf)).toEqual([START, START, START + 20_000]);
});

test('a caller who outruns the layout after a step back gets no further ahead', async () => {
  const [stateDir, clock] = [tempDir(), sharedClock()];
  const layout = { epoch: 0, timeBits: 45, workerBits: 4, sequenceBits: 1 };
  const member = await withGenerator(startProcess(clock.env), { stateDir, layout });
  const before = await member.next();
  clock.shift(-5000);
  const after = await member.draw(2000);
  const lead = +parse(after[1999], { layout }).time - (await member.run(() => Date.now()));
  expectRising([before, after]);
  expect(lead).toBeLessThanOrEqual(5001);
});

test('a layout that runs out while it is in use throws, and does not wrap', async () => {
  const { clock, start } = machine();
  const layout = { epoch: START - 2 ** 20 + 1, timeBits: 20, workerBits: 4, sequenceBits: 12 };
  const member = await withGenerator(await start(), { layout });
  await member.next();
  await expect(member.draw(4096)).rejects.toThrow('has run out, at 2030-01-01T00:00:00.001Z');
  clock.set(START + 1);
  await expect(member.next()).rejects.toMatchObject({ code: 'IDMINT_OUT_OF_RANGE' });
});

test('a timer renews the span while the generator is in use, and then stops', async () => {
  const { dir, clock } = machine();
  const member = startProcess({ IDMINT_STATE_DIR: dir, ...clock.env });
  await member.run(() => {
    globalThis.timers = [];
    globalThis.setTimeout = (callback) => ({ unref: () => globalThis.timers.push(callback) });
  });
  const { next } = await withGenerator(member);
  async function markAfterTimer(ms) {
    clock.set(ms);
    await member.run(() => globalThis.timers.pop()());
    return Number(fs.readFileSync(fileIn(dir, 'ledger')).readBigUInt64LE(56)) + 1_288_834_974_657;
  }

  await next();
  expect(await markAfterTimer(START + 2000)).toBe(START + 9000);
  await next();
  expect(await markAfterTimer(START + 4000)).toBe(START + 13_000);
  expect(await markAfterTimer(START + 12_000)).toBe(START + 13_000);
  expect(await member.run(() => globalThis.timers.length)).toBe(0);

  // Nor does it follow a jump of the clock, in which no ID may ever be made.
  clock.set(START + 13_000);
  await next();
  expect(await markAfterTimer(START + 86_400_000)).toBe(START + 22_000);
});

test('after a clock that was years ahead, deleting the ledger is the way back', async () => {
  const { dir, clock, start } = machine();
  await (await start()).kill();
  clock.set(Date.UTC(2040, 0));
  await (await start()).next();
  clock.set(START + 60_000);
  await expect(start()).rejects.toMatchObject({ code: 'IDMINT_CLOCK_BEHIND' });
  fs.rmSync(fileIn(dir, 'ledger'));
  expect(msOf(await (await start()).next())).toBe(START + 60_000);
});

test('a generator that is only opened under a clock 8 hours ahead locks nobody out', async () => {
  const { clock, start } = machine();
  const first = await start(boot(1));
  const before = await first.next();
  clock.set(START + 8 * 3_600_000);
  await start(boot(1));
  clock.set(START + 60_000);
  const after = await (await start(boot(2))).next();
  expect([msOf(before), msOf(after)]).toEqual([START, START + 60_000]);
});

test('containers with one ledger and a /dev/shm each make no duplicate', async () => {
  const clock = sharedClock(); // It also gives each process a /dev/shm of its own.
  const env = { IDMINT_STATE_DIR: '', XDG_STATE_HOME: tempDir(), ...clock.env };
  clock.set(START);
  const both = [await withGenerator(startProcess(env)), await withGenerator(startProcess(env))];
  const parts = [];
  for (let second = 0; second < 30; second++) {
    clock.set(START + second * 1000);
    for (const member of both) parts.push(await member.draw(50));
  }
  expectDistinct(parts);
});

test('a full disk stops the IDs at the end of their span, until there is room', async () => {
  const mounts = await ownMounts();
  mounts.sh('mount -t tmpfs -o size=64k none mnt');
  const clock = sharedClock();
  clock.set(START);
  const member = await withGenerator(mounts.start({ IDMINT_STATE_DIR: mounts.mnt, ...clock.env }));
  await member.next();
  mounts.sh('cat /dev/zero > mnt/ballast 2>/dev/null || true');
  const before = await member.next();
  clock.set(START + 9000);
  await expect(member.next()).rejects.toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringContaining('No space left'),
  });
  mounts.sh('rm mnt/ballast');
  expectRising([before, await member.next()]);
});
