// Folders that belong to someone else: root in a user's, and users in their group's.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { tempDir } from '../support/temp.js';
import { expectNoDuplicates, identities, NODE } from '../support/uuids.js';
import { buildTrap, drawFromAll, freshState, inNamespace } from './support/faults.js';

const [GROUP, ANN, BOB] = [54_320, 54_321, 54_322];
const ADVICE = 'to share, use a new folder with mode 2770';

const stateIn = (folder) => ({ ...freshState(NODE).env, IDMINT_STATE_DIR: folder });

function folderOf(user, group, mode) {
  const folder = tempDir();
  fs.chownSync(folder, user, group);
  fs.chmodSync(folder, mode);
  return folder;
}

/** The owner, group and mode of all that is in `folder`. */
const listing = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => {
      const { uid, gid, mode } = fs.statSync(join(folder, name));
      return [name, `${uid}:${gid} ${(mode & 0o7777).toString(8)}`];
    }),
  );

/** A process of `user`, who is also in GROUP. It has not touched the state yet. */
async function startAs(user, env, options = {}) {
  const member = startProcess(env, options);
  await member.run(
    ({ idmint }, [user, group]) => {
      idmint.v4(); // Loads the addon while the checkout is still readable.
      process.umask(0o077);
      process.setgroups([group]);
      process.setgid(user);
      process.setuid(user);
    },
    [user, GROUP],
  );
  return member;
}

async function expectOneGroup(members) {
  const parts = await drawFromAll(members, 3000);
  for (const member of members) expect(await member.status()).not.toHaveProperty('reason');
  expect(identities(parts)).toHaveLength(1);
  expectNoDuplicates(parts);
}

describe("root with a user's environment", () => {
  const NOT_MADE = "the folder would be made inside another user's";
  const noSharedMemory = inNamespace('--mount', 'mount -t tmpfs -o ro none /dev/shm');
  const sharedMemory = inNamespace('--mount', 'mount -t tmpfs none /dev/shm');
  const defaults = (changes) => ({ ...stateIn(''), XDG_STATE_HOME: '', ...changes });

  test.each([
    ['HOME', ''],
    ['XDG_STATE_HOME', ''],
    ['XDG_STATE_HOME', '.local/state'],
  ])('makes nothing in their %s (%j), and says why', async (variable, below) => {
    const home = folderOf(ANN, ANN, 0o755);
    const env = defaults({ [variable]: join(home, below) });
    expect(await startProcess(env, sharedMemory).status()).toMatchObject({
      shared: true,
      reason: expect.stringContaining(NOT_MADE),
    });
    expect(listing(home)).toEqual({});
    expect(await (await startAs(ANN, env, sharedMemory)).status()).not.toHaveProperty('reason');
  });

  test('makes nothing in their TMPDIR, and says why', async () => {
    const TMPDIR = folderOf(ANN, ANN, 0o700);
    const root = startProcess(defaults({ TMPDIR, HOME: tempDir() }), noSharedMemory);
    expect(await root.status()).toMatchObject({
      shared: false,
      reason: expect.stringContaining(NOT_MADE),
    });
    expect(listing(TMPDIR)).toEqual({});
  });

  test("but a user may still have a home that is root's, as on OpenShift", async () => {
    const env = defaults({ HOME: folderOf(0, GROUP, 0o770) });
    expect(await (await startAs(ANN, env, sharedMemory)).status()).not.toHaveProperty('reason');
  });
});

describe("root in a service's state folder", () => {
  const withoutChown = { wrap: ['setpriv', '--bounding-set=-chown'] };

  test('hands the folders and files that it makes to the service', async () => {
    const folder = folderOf(ANN, ANN, 0o755);
    const env = stateIn(join(folder, 'var/idmint'));
    const root = startProcess(env);
    await root.status();
    expect(listing(folder)).toEqual({
      var: `${ANN}:${ANN} 700`,
      'var/idmint': `${ANN}:${ANN} 700`,
      'var/idmint/idmint.segment': `${ANN}:${ANN} 600`,
      'var/idmint/idmint.store': `${ANN}:${ANN} 600`,
    });
    await expectOneGroup([root, await startAs(ANN, env)]);
  });

  test('joins the service that is there', async () => {
    const env = stateIn(folderOf(ANN, ANN, 0o700));
    const service = await startAs(ANN, env);
    await service.status();
    await expectOneGroup([service, startProcess(env)]);
  });

  test('leaves nothing in the way when it is killed at any step', async () => {
    const trap = buildTrap();
    for (let step = 1; ; step++) {
      const env = stateIn(join(folderOf(ANN, ANN, 0o700), 'idmint'));
      const root = startProcess({ ...env, ...trap('SIGKILL', step) });
      if (await root.status().catch(() => undefined)) return expect(step).toBeGreaterThan(8);
      expect(await (await startAs(ANN, env)).status()).not.toHaveProperty('reason');
    }
  });

  test.each(['', 'idmint'])('makes nothing (%j) that it cannot hand over', async (below) => {
    const folder = folderOf(ANN, ANN, 0o700);
    expect(await startProcess(stateIn(join(folder, below)), withoutChown).status()).toMatchObject({
      shared: false,
      reason: expect.stringContaining("cannot hand what root makes to the folder's owner"),
    });
    expect(listing(folder)).toEqual({});
  });

  test('needs to hand nothing over where the world may write', async () => {
    const root = startProcess(stateIn(folderOf(ANN, ANN, 0o777)), withoutChown);
    expect(await root.status()).not.toHaveProperty('reason');
  });
});

describe("a state folder that is made in a group's volume", () => {
  test.each(['2770', '770', '2777'])("of mode %s is the group's", async (mode) => {
    const volume = folderOf(0, GROUP, Number.parseInt(mode, 8));
    const env = stateIn(join(volume, 'app/idmint'));
    const first = await startAs(ANN, env);
    await first.status();
    expect(listing(volume)).toEqual({
      app: `${ANN}:${GROUP} 2770`,
      'app/idmint': `${ANN}:${GROUP} 2770`,
      'app/idmint/idmint.segment': `${ANN}:${GROUP} 660`,
      'app/idmint/idmint.store': `${ANN}:${GROUP} 660`,
    });
    await expectOneGroup([first, await startAs(BOB, env)]);
  });

  test('is shared when a second user starts while the first is making it', async () => {
    const volume = folderOf(0, GROUP, 0o2770);
    const env = stateIn(join(volume, 'idmint'));
    const first = await startAs(ANN, { ...env, ...buildTrap()('SIGSTOP', 1) });
    const resumed = first.status();
    await expect
      .poll(() => fs.readFileSync(`/proc/${first.child.pid}/status`, 'utf8'), { timeout: 60_000 })
      .toContain('stopped');
    const second = await startAs(BOB, env);
    await second.status();
    first.child.kill('SIGCONT');
    await resumed;
    await expectOneGroup([first, second]);
    expect(fs.readdirSync(volume)).toEqual(['idmint']);
  });

  test('is shared when two users race to make it', async () => {
    const volume = folderOf(0, GROUP, 0o2770);
    const members = await Promise.all([ANN, BOB].map((user) => startAs(user, stateIn(volume))));
    const nodeIn = ({ idmint }, stateDir) =>
      idmint.createGenerator({ stateDir, shared: true, node: 'random' }).status().node;
    for (const stateDir of times(100, (round) => join(volume, `${round}/idmint`))) {
      const nodes = await Promise.all(members.map((member) => member.run(nodeIn, stateDir)));
      expect(nodes[0]).toBe(nodes[1]);
    }
    expect(fs.readdirSync(volume)).toHaveLength(100);
  });
});

test.each(['', 'idmint', 'app/idmint'])(
  'in a world-writable volume (%j), the second user is told what to do',
  async (below) => {
    const env = stateIn(join(folderOf(0, 0, 0o777), below));
    expect(await (await startAs(ANN, env)).status()).not.toHaveProperty('reason');
    expect(await (await startAs(BOB, env)).status()).toMatchObject({
      shared: false,
      reason: expect.stringContaining(ADVICE),
    });
  },
);
