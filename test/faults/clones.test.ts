// What keeps apart the states that have one fixed node: clones of a disk, and successive segments.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { NODE, sequenceOf } from '../support/uuids.js';
import { freshState, inNamespace, onBothNodes, storedSequence } from './support/faults.js';
import { ownMounts } from './support/mounts.js';

/** A store that is taken for a copy steps at least this far, and no other does. */
const COPY_STEP = 5376;

test('clones of a powered-off disk diverge at every boot', async () => {
  const { mnt, sh, start } = await ownMounts();
  // All clones are mounted on one device, so that nothing shows their store to be a copy.
  const device = sh('truncate -s 8M image; mkfs.ext4 -q image; losetup --find --show image').trim();
  onTestFinished(() => void execFileSync('losetup', ['--detach', device]));
  const env = { ...freshState(NODE).env, IDMINT_STATE_DIR: mnt };
  async function boot() {
    sh(`mount ${device} mnt; rm -f mnt/idmint.segment`);
    const member = start(env);
    const sequence = sequenceOf(await member.call('v1'));
    await member.kill();
    sh('umount mnt');
    return sequence;
  }

  const original = await boot();
  sh(`cat ${device} > template`);
  const steps = [];
  for (let clone = 0; clone < 12; clone++) {
    sh(`cat template > ${device}`);
    steps.push(((await boot()) - original) & 0x3fff);
  }
  expect(steps.filter((step) => step === 0 || step >= COPY_STEP)).toEqual([]);
  expect(new Set(steps).size).toBeGreaterThanOrEqual(9); // Two match 1 time in 5,000.
});

test('the store never gives out a sequence that an old segment still uses', async () => {
  const { dir, env } = freshState(NODE);
  const member = startProcess(env, inNamespace('--mount', `mount -t tmpfs none ${dir}`));
  const { live, later } = await member.run(({ idmint, require }) => {
    function onNewSegment() {
      require('node:fs').rmSync(`${process.env.IDMINT_STATE_DIR}/idmint.segment`, { force: true });
      const generator = idmint.createGenerator();
      return { generator, sequence: idmint.inspect(generator.v1()).clockSequence };
    }
    globalThis.old = Array.from({ length: 10 }, onNewSegment);
    const later = Array.from({ length: 17_000 }, () => {
      const { generator, sequence } = onNewSegment();
      generator.close();
      return sequence;
    });
    return { live: globalThis.old.map(({ sequence }) => sequence), later };
  });
  expect(new Set(live).size).toBe(10);
  expect(later.filter((sequence) => live.includes(sequence))).toEqual([]);
});

onBothNodes(({ fresh }) => {
  test.each(['deleted', 'replaced', 'deleted with its folder'])(
    'status() shows when the segment has been %s',
    async (fate) => {
      const { dir, env, segment } = fresh();
      const member = startProcess(env);
      const before = await member.status();
      expect(before).toMatchObject({ shared: true });
      rmSync(fate.includes('folder') ? dir : segment, { recursive: true });
      if (fate === 'replaced') expect((await startProcess(env).status()).shared).toBe(true);
      expect(await member.status()).toEqual({
        ...before,
        shared: false,
        order: 'clock',
        reason: expect.stringContaining('deleted or replaced'),
      });
    },
  );
});

test('structured OIDs go on when the segment is deleted, and stop when it cannot be replaced', async () => {
  const { env, segment } = freshState('random');
  const make = ({ require }) =>
    require('idmint/oid').generateStructured({ root: '2.999', device: 1 });
  const [early, late] = [startProcess(env), startProcess(env)];
  await early.run(make);
  rmSync(segment);
  expect(await early.run(make)).toMatch(/^2\.999\.1\./);

  await late.run(make);
  writeFileSync(segment, Buffer.alloc(2048), { flag: 'r+' });
  chmodSync(segment, 0o666);
  await expect(late.run(make)).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });
});

test('`idmint status` names no store that has been deleted under a good segment', () => {
  const { env, segment, store } = freshState(NODE);
  const command = ['dist/cli/main.js', 'status', '--json'];
  const files = () => JSON.parse(execFileSync(process.execPath, command, { env })).files;
  expect(files()).toEqual({ segment, store });
  rmSync(store);
  expect(files()).toEqual({ segment });
});

test('noise in the segment never reaches the store', async () => {
  const { env, segment, store } = freshState('random');
  const onGivenNode = ({ idmint }) => idmint.v1({ node: [0, 0, 0x5e, 0, 0x53, 1] });
  await startProcess(env).run(onGivenNode);
  for (let round = 0; round < 6; round++) {
    const last = storedSequence(store);
    const member = startProcess(env);
    await member.call('v7');
    writeFileSync(segment, randomBytes(2048), { flag: 'r+' });
    const step = (sequenceOf(await member.run(onGivenNode)) - last) & 0x3fff;
    expect(step).toBeLessThan(COPY_STEP);
  }
});
