// The default places, in a mount namespace whose /dev/shm, HOME and TMPDIR are the test's own.
import { chmodSync, chownSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, identities } from '../support/uuids.js';
import { demand, drawFromAll, inNamespace, onBothNodes } from './support/faults.js';
import { ownMounts } from './support/mounts.js';

const readOnly = (dir) => `mount -t tmpfs -o ro,mode=700 none ${dir}`;
const full = (dir) =>
  `mount -t tmpfs -o size=4k,mode=700 none ${dir}; head -c 4096 /dev/zero > ${dir}/all`;
const NO_SHARED_MEMORY = 'mount -t tmpfs none /dev';

onBothNodes(({ fixed, fresh }) => {
  function machine() {
    const [shm, home, tmp] = times(3, tempDir);
    const env = {
      ...fresh().env,
      IDMINT_STATE_DIR: '',
      XDG_STATE_HOME: '',
      HOME: home,
      TMPDIR: tmp,
    };
    async function start(script = '', changes = {}) {
      const namespace = inNamespace('--mount', `mount --bind ${shm} /dev/shm\n${script}`);
      const members = times(2, () => startProcess({ ...env, ...changes }, namespace));
      const parts = await drawFromAll(members);
      expectNoDuplicates(parts);
      return { member: members[0], status: await members[0].status(), parts };
    }
    return { shm, home, tmp, start };
  }

  test('with no configuration, processes share a private folder in shared memory', async () => {
    const { shm, home, start } = machine();
    const { status, parts } = await start();
    expect(status).not.toHaveProperty('reason');
    expect(identities(parts)).toHaveLength(1);
    expect(statSync(join(shm, 'idmint-0')).mode & 0o777).toBe(0o700);
    expect(statSync(join(shm, 'idmint-0/idmint.segment')).mode & 0o777).toBe(0o600);
    expect(readdirSync(home, { recursive: true }).at(-1)).toBe(
      fixed ? '.local/state/idmint/idmint.store' : undefined,
    );
  });

  test.each([
    ['missing', NO_SHARED_MEMORY, '"/dev/shm" does not exist'],
    ['read-only', readOnly('/dev/shm'), 'Read-only file system'],
    ['full', full('/dev/shm'), 'No space left on device'],
  ])('with shared memory %s, they share the temporary folder', async (_, script, reason) => {
    const { tmp, start } = machine();
    const { status, parts } = await start(script);
    expect(status).toMatchObject({ shared: true, reason: expect.stringContaining(reason) });
    expect(identities(parts)).toHaveLength(1);
    expect(readdirSync(join(tmp, 'idmint-0'))).toEqual(['idmint.segment']);
  });

  test.each([
    ['belongs to another user', (folder) => chownSync(folder, 54_321, 54_321)],
    ['other users may write', (folder) => chmodSync(folder, 0o777)],
  ])('a default folder is left alone with the reason "%s"', async (reason, damage) => {
    const { shm, start } = machine();
    const folder = join(shm, 'idmint-0');
    mkdirSync(folder);
    damage(folder);
    expect((await start()).status.reason).toContain(reason);
    expect(readdirSync(folder)).toEqual([]);
  });

  test.each([
    ['read-only', readOnly, 'Read-only file system'],
    ['full', full, 'No space left on device'],
  ])(
    'with every place %s, each process has private state, or an error',
    async (_, damage, reason) => {
      const { home, tmp, start } = machine();
      const { member, status } = await start(['/dev/shm', home, tmp].map(damage).join('\n'));
      expect(status).toMatchObject({
        engine: 'native',
        shared: false,
        reason: expect.stringContaining(reason),
      });
      await expect(demand(member)).rejects.toMatchObject({
        code: 'IDMINT_NOT_SHARED',
        message: expect.stringContaining(reason),
      });
    },
  );

  test('with no HOME they still share, but a fixed node has no store', async () => {
    const { member, status, parts } = await machine().start('unset HOME');
    expect(status.shared).toBe(true);
    expect(identities(parts)).toHaveLength(1);
    if (fixed) {
      expect(status.reason).toContain('neither XDG_STATE_HOME nor HOME is set');
      await expect(demand(member)).rejects.toMatchObject({ code: 'IDMINT_NOT_SHARED' });
    } else {
      expect(await demand(member)).not.toHaveProperty('reason');
    }
  });

  test('XDG_STATE_HOME wins over HOME', async () => {
    const stateHome = tempDir();
    const { home, start } = machine();
    await start('', { XDG_STATE_HOME: stateHome });
    expect(readdirSync(home)).toEqual([]);
    expect(readdirSync(stateHome)).toEqual(fixed ? ['idmint'] : []);
  });
});

test('once shared memory has room again, a process in the temporary folder is not shared', async () => {
  const { sh, start } = await ownMounts();
  const env = { IDMINT_NODE: 'random', IDMINT_STATE_DIR: '', TMPDIR: tempDir() };
  sh(full('/dev/shm'));
  const first = start(env);
  expect(await first.status()).toMatchObject({ shared: true, order: 'machine' });

  sh('rm /dev/shm/all');
  const leftBehind = { shared: false, reason: expect.stringContaining('newer processes use') };
  expect(await first.status()).toMatchObject(leftBehind);
  const second = start(env);
  expect(await second.status()).toMatchObject({ shared: true });
  expect(await first.status()).toMatchObject(leftBehind);
  expectNoDuplicates(await drawFromAll([first, second]));
});
