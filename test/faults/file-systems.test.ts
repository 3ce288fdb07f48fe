// Which file systems count as local, and which as surviving a reboot.
import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { expectNoDuplicates, identities } from '../support/uuids.js';
import { drawFromAll, freshState, inNamespace } from './support/faults.js';
import { ownMounts } from './support/mounts.js';
import { compile } from './support/programs.js';

const REFUSED = { shared: false, reason: expect.stringContaining('not on a local file system') };
const LAYERS = 'lowerdir=$PWD/lower,upperdir=$PWD/upper,workdir=$PWD/work';

const stateIn = (folder, node) => ({ ...freshState(node).env, IDMINT_STATE_DIR: folder });

describe('a remote file system is refused', () => {
  test.each([
    ['NFS', '0x6969'],
    ['SMB 2', '0xfe534d42'],
    ["the kernel's AFS", '0x6b414653'],
    ['OpenAFS', '0x5346414f'],
    ['Lustre', '0x0bd00bd0'],
  ])('by the magic number of %s', async (_, FAKE_MAGIC) => {
    const LD_PRELOAD = compile('magic', ['-shared', '-fPIC']);
    const member = startProcess({ ...freshState('random').env, LD_PRELOAD, FAKE_MAGIC });
    expect(await member.status()).toMatchObject(REFUSED);
  });

  test('when it is sshfs', async () => {
    const { mnt, sh, serve, start } = await ownMounts();
    // In place of ssh, the far end itself: there is no connection.
    sh(`mkdir far; printf '#!/bin/sh\\nexec /usr/lib/openssh/sftp-server' > ssh; chmod +x ssh`);
    await serve('sshfs -f -o ssh_command=$PWD/ssh far.invalid:$PWD/far mnt');
    expect(await start(stateIn(mnt, 'random')).status()).toMatchObject(REFUSED);
    expect(sh('ls far')).toBe('');
  });
});

test.each([
  ['fuse-overlayfs', `fuse-overlayfs -f -o ${LAYERS} mnt`],
  ['bindfs', 'bindfs -f $PWD/upper mnt'],
])('processes share on %s, which is FUSE but local', async (_, command) => {
  const { mnt, sh, serve, start } = await ownMounts();
  sh('mkdir lower upper work');
  await serve(command);
  const members = times(2, () => start(stateIn(`${mnt}/state`, 'random')));
  const parts = await drawFromAll(members);
  expect(await members[0].status()).not.toHaveProperty('reason');
  expect(identities(parts)).toHaveLength(1);
  expectNoDuplicates(parts);
});

describe('`auto` takes the hardware address with its store on an overlay', () => {
  const TAKEN = { shared: true, nodeSource: 'hardware' };
  const NOT_TAKEN = { shared: true, reason: expect.stringContaining('survives a reboot') };
  const MEMORY = 'mount -t tmpfs none mnt';

  /** The layers are on `mnt`, in a folder whose name the mount table has to escape. */
  function statusOnOverlay({ root, sh, start }, options = '', afterwards = '') {
    sh(`mkdir merged 'mnt/a b'; cd 'mnt/a b'; mkdir lower upper work
      mount -t overlay -o "${LAYERS}${options}" none ${root}/merged; cd ${root}; ${afterwards}`);
    const address = `00:1b:21${randomBytes(3).toString('hex').replace(/../g, ':$&')}`;
    const card = inNamespace('--net', `ip link add card address ${address} type bridge`);
    return start(stateIn(`${root}/merged/state`, 'auto'), card).status();
  }

  test('if that is on a disk', async () => {
    const mounts = await ownMounts();
    mounts.disk('ext4');
    expect(await statusOnOverlay(mounts)).toMatchObject(TAKEN);
  });

  test('but not if it is never synced', async () => {
    const mounts = await ownMounts();
    mounts.disk('ext4');
    expect(await statusOnOverlay(mounts, ',volatile')).toMatchObject(NOT_TAKEN);
  });

  test.each([
    ['is on tmpfs', ''],
    ['is on a tmpfs whose path now leads to a disk', "umount -l mnt; mkdir -p 'mnt/a b/upper'"],
  ])('but not if it %s', async (_, afterwards) => {
    const mounts = await ownMounts();
    mounts.sh(MEMORY);
    expect(await statusOnOverlay(mounts, '', afterwards)).toMatchObject(NOT_TAKEN);
  });
});
