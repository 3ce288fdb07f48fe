// A segment on a real disk that fills up, or is frozen.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { describe, expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, expectRising, identities, NODE } from '../support/uuids.js';
import {
  buildPreload,
  drawFromAll,
  freshState,
  inNamespace,
  onBothNodes,
} from './support/faults.js';
import { ownMounts } from './support/mounts.js';

const REFLINK = 'cp --reflink=always mnt/state/idmint.segment mnt/copy';
// Btrfs shares blocks only between files that agree on whether to copy on write.
const BTRFS_REFLINK = `touch mnt/copy; chattr +C mnt/copy; ${REFLINK}`;
const SNAPSHOT = 'btrfs subvolume snapshot mnt mnt/snapshot';

// A file system gives back what it had set aside once it is synced, so one try does not fill it.
// The sync also cleans the segment's page, and so the next claim has to ask for it again.
const FILL = `for size in 1M 64K 4K 4K 4K; do
  dd if=/dev/zero of=mnt/filler bs=$size oflag=append conv=notrunc 2>/dev/null || sync -f mnt
done`;

async function stateOnDisk(type, env) {
  const mounts = await ownMounts();
  mounts.disk(type);
  return {
    ...mounts,
    join: () => mounts.start({ ...env, IDMINT_STATE_DIR: `${mounts.mnt}/state` }),
  };
}

onBothNodes(({ fresh }) => {
  describe('when the disk fills', () => {
    /** Two processes run through it, and a third starts afterwards. */
    async function runThrough(type, before) {
      const { sh, join } = await stateOnDisk(type, fresh().env);
      const members = times(2, join);
      const parts = await drawFromAll(members, 3000);
      sh(`sync -f mnt; ${before}\n${FILL}`);
      parts.push(...(await drawFromAll(members, 3000)));
      members.push(join());
      parts.push(...(await drawFromAll(members, 3000)));
      expectNoDuplicates(parts);
      const statuses = await Promise.all(members.map((member) => member.status()));
      return { parts, statuses, sh, join };
    }

    const REFUSED = { shared: false, reason: expect.stringContaining('it is full') };

    test.each(['ext4', 'xfs'])('processes on %s go on sharing', async (type) => {
      const { parts, statuses } = await runThrough(type, '');
      expect(identities(parts)).toHaveLength(1);
      for (const status of statuses) expect(status).not.toHaveProperty('reason');
    });

    // Only newer kernels write in place on a full btrfs.
    test('processes on btrfs go on sharing, or all say why not', async () => {
      const { parts, statuses, sh } = await runThrough('btrfs', '');
      expect(sh('lsattr -l mnt/state/idmint.segment')).toContain('No_COW');
      const expected = identities(parts).length === 1 ? { shared: true } : REFUSED;
      for (const status of statuses) expect(status).toMatchObject(expected);
    });

    test.each([
      ['btrfs', 'a snapshot', SNAPSHOT],
      ['btrfs', 'a reflink', BTRFS_REFLINK],
      ['xfs', 'a reflink', REFLINK],
    ])('processes on %s after %s carry on alone, and say why', async (type, _, copy) => {
      const { parts, statuses, sh, join } = await runThrough(type, copy);
      for (const status of statuses) expect(status).toMatchObject(REFUSED);

      sh('truncate -s 0 mnt/filler; sync -f mnt');
      const later = await join().draw(3000);
      expect(identities([parts[0], later])).toHaveLength(1);
      expectNoDuplicates([...parts, later]);
    });
  });

  test('a segment that is emptied while it is mapped is replaced', async () => {
    const { sh, join } = await stateOnDisk('ext4', fresh().env);
    const members = times(2, join);
    const before = await drawFromAll(members, 3000);
    sh('truncate -s 0 mnt/state/idmint.segment');
    const after = await drawFromAll(members, 3000);
    expect(identities(after)).toHaveLength(1);
    expectNoDuplicates([...before, ...after]);
  });
});

test('a generator that demands sharing throws while the disk is full, and then joins again', async () => {
  const { sh, join } = await stateOnDisk('btrfs', freshState('random').env);
  const member = join();
  const v6 = () =>
    member.run(({ idmint }) => {
      globalThis.generator ??= idmint.createGenerator({ shared: true });
      return globalThis.generator.v6();
    });
  const before = await v6();
  sh(`${SNAPSHOT}\n${FILL}`);
  await expect(v6()).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });
  sh('truncate -s 0 mnt/filler; sync -f mnt');
  expectRising([before, await v6()]);
});

describe('the handler of SIGBUS', () => {
  const memberOnDisk = async () => (await stateOnDisk('ext4', freshState('random').env)).join();
  const sendItself = () => new Promise(() => process.kill(process.pid, 'SIGBUS'));

  function catchesBusErrors({ child }) {
    const [, caught] = readFileSync(`/proc/${child.pid}/status`, 'utf8').match(/SigCgt:\s*(\w+)/);
    return Boolean((BigInt(`0x${caught}`) >> BigInt(constants.signals.SIGBUS - 1)) & 1n);
  }

  test('lets any other kill the process, also after the worker that set it has ended', async () => {
    const member = await memberOnDisk();
    await member.run(({ require }) => {
      const { Worker } = require('node:worker_threads');
      const source = `require(${JSON.stringify(require.resolve('idmint'))}).v7()`;
      const worker = new Worker(source, { eval: true });
      return require('node:events').once(worker, 'exit');
    });
    expect(catchesBusErrors(member)).toBe(true);
    await expect(member.run(sendItself)).rejects.toThrow('ended with SIGBUS');
  });

  test('passes any other on to the handler that was there', async () => {
    const heard = (await memberOnDisk()).run(
      ({ idmint }) =>
        new Promise((resolve) => {
          process.on('SIGBUS', resolve);
          idmint.v7();
          process.kill(process.pid, 'SIGBUS');
        }),
    );
    expect(await heard).toBe('SIGBUS');
  });

  test('lets a crash reporter report a fault once, and the process then dies', async () => {
    const REPORTS = `${tempDir()}/reports`;
    const env = { ...freshState('random').env, LD_PRELOAD: buildPreload('reporter'), REPORTS };
    const death = (await stateOnDisk('ext4', env)).join().run(({ idmint }) => {
      process.chdir('.');
      idmint.v7();
      process.kill(process.pid, 'SIGUSR2');
      return new Promise(() => {});
    });
    await expect(death).rejects.toThrow('ended with SIGBUS');
    expect(readFileSync(REPORTS, 'utf8')).toBe('masked\n');
  });

  test('is not set for the default place', async () => {
    const env = { ...freshState('random').env, IDMINT_STATE_DIR: '' };
    const member = startProcess(env, inNamespace('--mount', 'mount -t tmpfs none /dev/shm'));
    expect(await member.status()).toMatchObject({ shared: true });
    expect(catchesBusErrors(member)).toBe(false);
  });
});

test('a frozen disk stalls a segment that is on it, and not one in the default place', async () => {
  const { env } = freshState(NODE);
  const { mnt, sh, start, join } = await stateOnDisk('ext4', env);
  sh('mount -t tmpfs none /dev/shm');
  const members = [join(), start({ ...env, IDMINT_STATE_DIR: '', XDG_STATE_HOME: mnt })];
  const before = await drawFromAll(members, 3000);
  const [onDisk, inMemory] = members;

  sh('fsfreeze --freeze mnt');
  const stalled = onDisk.draw(3);
  try {
    await inMemory.draw(30_000);
    const waitsIn = () => readFileSync(`/proc/${onDisk.child.pid}/wchan`, 'utf8');
    await expect.poll(waitsIn, { timeout: 60_000 }).toMatch(/percpu_rwsem_wait|sb_start/);
  } finally {
    sh('fsfreeze --unfreeze mnt');
  }
  expectNoDuplicates([before[0], await stalled]);
});
