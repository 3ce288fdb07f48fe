import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, identities, NODE, sequenceOf } from '../support/uuids.js';
import { demand, drawFromAll, freshState, onBothNodes, storedSequence } from './support/faults.js';

const OTHER_USER = 54_321;

function overwrite(file, bytes, position) {
  const handle = fs.openSync(file, 'r+');
  fs.writeSync(handle, bytes, 0, bytes.length, position);
  fs.closeSync(handle);
}

const DAMAGE = {
  empty: (file) => fs.truncateSync(file, 0),
  'cut short': (file) => fs.truncateSync(file, fs.statSync(file).size - 1),
  'full of noise': (file) => overwrite(file, randomBytes(fs.statSync(file).size), 0),
  'full of zeros': (file) => overwrite(file, Buffer.alloc(fs.statSync(file).size), 0),
  'noise after its header': (file) => {
    const from = file.endsWith('segment') ? 128 : 40;
    overwrite(file, randomBytes(fs.statSync(file).size - from), from);
  },
  deleted: (file) => fs.rmSync(file),
};

const NOT_OURS = {
  'newer format version': (file) => overwrite(file, Uint8Array.of(2), 8),
  'symbolic link': (file) => {
    fs.renameSync(file, `${file}.target`);
    fs.symlinkSync(`${file}.target`, file);
  },
  'another user': (file) => fs.chownSync(file, OTHER_USER, OTHER_USER),
  'world-writable': (file) => fs.chmodSync(file, 0o666),
  'not a regular file': (file) => {
    fs.rmSync(file);
    execFileSync('mkfifo', [file]);
  },
};

function fingerprint(file) {
  const { ino, mode, uid, mtimeMs } = fs.lstatSync(file);
  return { ino, mode, uid, mtimeMs, content: fs.statSync(file).isFile() && fs.readFileSync(file) };
}

/** Makes both files, whatever the node, and returns what was drawn. */
async function useOnce(env) {
  const member = startProcess(env);
  await member.run(({ idmint }, node) => idmint.createGenerator({ node }).close(), NODE);
  const drawn = await member.draw(3000);
  await member.kill();
  return drawn;
}

onBothNodes(({ fixed, fresh }) => {
  describe.each(['segment', 'store'])('the %s', (which) => {
    test.each(Object.keys(DAMAGE))('is found %s, and is replaced with no help', async (damage) => {
      const state = fresh();
      const before = await useOnce(state.env);
      DAMAGE[damage](state[which]);
      if (which === 'store') fs.rmSync(state.segment); // Only a new segment reads the store.

      const members = times(2, () => startProcess(state.env));
      const after = await drawFromAll(members);
      expect(await members[0].status()).not.toHaveProperty('reason');
      expect(identities(after)).toHaveLength(1);
      expectNoDuplicates([before, ...after]);
      if (which === 'segment') expect(identities(after)).not.toEqual(identities([before]));
      if (fixed) expect(storedSequence(state.store)).toBe(identities(after)[0].clockSequence);
    });

    test.each(['deleted', 'full of noise', 'full of zeros'])(
      'becomes %s while in use',
      async (damage) => {
        const state = fresh();
        const parts = [await useOnce(state.env)];
        const members = times(2, () => startProcess(state.env));
        parts.push(...(await drawFromAll(members)));
        const drawing = drawFromAll(members, 300_000);
        DAMAGE[damage](state[which]);
        members.push(startProcess(state.env));
        parts.push(
          await members[2].draw(30_000),
          ...(await drawing),
          ...(await drawFromAll(members)),
        );
        expectNoDuplicates(parts);
        const reasons = await Promise.all(
          members.map(async (each) => (await each.status()).reason),
        );
        const isLeftBehind = which === 'segment' && damage === 'deleted';
        const ofOld = isLeftBehind ? expect.stringContaining('deleted or replaced') : undefined;
        expect(reasons).toEqual([ofOld, ofOld, undefined]);
      },
    );

    test.each(Object.keys(NOT_OURS))('is left untouched, with the reason "%s"', async (kind) => {
      const state = fresh();
      const before = await useOnce(state.env);
      NOT_OURS[kind](state[which]);
      if (which === 'store') fs.rmSync(state.segment);
      const found = fingerprint(state[which]);

      const members = times(2, () => startProcess(state.env));
      expectNoDuplicates([before, ...(await drawFromAll(members))]);
      const { shared, reason } = await members[0].status();
      expect(shared).toBe(which === 'store');
      if (which === 'segment' || fixed) {
        expect(reason).toMatch(new RegExp(`idmint.${which} .*${kind}`));
        await expect(demand(members[0])).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });
      }
      expect(fingerprint(state[which])).toEqual(found);
    });
  });

  test.each([
    [1, 1],
    [6, 6],
    [7, 7],
    // Two series on one time line.
    ...(fixed ? [] : [[1, 6]]),
  ])('a backup of the segment, put back after v%i, is damage to the next v%i', async (...pair) => {
    const task = ({ idmint, require }, [segment, first, second]) => {
      const { readFileSync, writeFileSync } = require('node:fs');
      const fill = (version) => {
        const bytes = new Uint8Array(16 * 20_000);
        idmint.fill(version, bytes);
        return bytes;
      };
      const parts = [fill(second)];
      const backup = readFileSync(segment);
      parts.push(fill(first));
      writeFileSync(segment, backup, { flag: 'r+' });
      parts.push(fill(second));
      return { parts, nodes: [backup, readFileSync(segment)].map((s) => s.readUIntLE(80, 6)) };
    };
    const { env, segment } = fresh();
    const member = startProcess(env);
    const { parts, nodes } = await member.run(task, [segment, ...pair]);
    expect(nodes[1]).not.toBe(nodes[0]);
    expectNoDuplicates(parts);
    expect(await member.status()).not.toHaveProperty('reason');
  });

  test('the folder is copied, and the copy takes a new identity while both are in use', async () => {
    const { dir, env } = fresh();
    const original = startProcess(env);
    const before = await original.draw(3000);
    const copy = join(tempDir(), 'copy');
    execFileSync('cp', ['-a', dir, copy]);
    const parts = await drawFromAll(
      [original, startProcess({ ...env, IDMINT_STATE_DIR: copy })],
      300_000,
    );
    expect(identities([before, parts[0]])).toHaveLength(1);
    expect(identities(parts)).toHaveLength(2);
    expectNoDuplicates([before, ...parts]);
  });

  test('a symbolic link in a world-writable folder is not followed', async () => {
    const { dir, env } = fresh();
    const open = tempDir();
    fs.chmodSync(open, 0o777);
    fs.symlinkSync(dir, join(open, 'link'));
    const member = startProcess({ ...env, IDMINT_STATE_DIR: join(open, 'link', 'state') });
    expectNoDuplicates([await member.draw(3000)]);
    expect(await member.status()).toMatchObject({
      shared: false,
      reason: expect.stringContaining('symbolic link'),
    });
    expect(fs.readdirSync(dir)).toEqual([]);
  });

  test('two users share on purpose through a folder of their group', async () => {
    const { dir, env } = fresh();
    fs.chownSync(dir, 0, OTHER_USER);
    fs.chmodSync(dir, 0o770);
    const become = ({ idmint }, [user, group]) => {
      idmint.v4(); // Loads the addon while the checkout is still readable.
      process.setgroups([group]);
      process.setgid(user);
      process.setuid(user);
      return idmint.status();
    };
    const members = times(2, () => startProcess(env));
    for (const [i, member] of members.entries()) {
      expect(await member.run(become, [OTHER_USER + 1 + i, OTHER_USER])).not.toHaveProperty(
        'reason',
      );
    }
    const parts = await drawFromAll(members);
    expect(identities(parts)).toHaveLength(1);
    expectNoDuplicates(parts);
  });
});

test('a backup of the store, put back in place, does not repeat a sequence that is in use', async () => {
  const { env, segment, store } = freshState(NODE);
  const newSegment = async () => {
    fs.rmSync(segment, { force: true });
    return sequenceOf(await startProcess(env).call('v1'));
  };
  const sequences = [await newSegment()];
  const backup = fs.readFileSync(store);
  for (let round = 0; round < 2; round++) sequences.push(await newSegment());
  fs.writeFileSync(store, backup);
  expect(sequences).not.toContain(await newSegment());
});

test('a copy made of hard links does not repeat the sequence of the original', async () => {
  const { dir, env, segment } = freshState(NODE);
  await useOnce(env);
  fs.rmSync(segment);
  const copy = join(tempDir(), 'copy');
  execFileSync('cp', ['-al', dir, copy]);
  const first = await startProcess(env).draw(3);
  const second = await startProcess({ ...env, IDMINT_STATE_DIR: copy }).draw(3);
  expect(identities([first, second])).toHaveLength(2);
});

test('a sequence that was improvised is recorded once the store works again', async () => {
  const { env, store } = freshState(NODE);
  fs.mkdirSync(store);
  const improvised = sequenceOf(await startProcess(env).call('v1'));
  fs.rmdirSync(store);
  expect(await demand(startProcess(env))).not.toHaveProperty('reason');
  expect(storedSequence(store)).toBe(improvised);
});

test('a segment that is cut short between two fills is noticed', async () => {
  const parts = await startProcess(freshState('random').env).run(({ idmint, require }) =>
    Array.from({ length: 40 }, () => {
      const bytes = new Uint8Array(16 * 20_000);
      idmint.fill(6, bytes);
      require('node:fs').truncateSync(`${process.env.IDMINT_STATE_DIR}/idmint.segment`, 100);
      return bytes;
    }),
  );
  expectNoDuplicates(parts);
});
