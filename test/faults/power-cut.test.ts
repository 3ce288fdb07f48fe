// A copy of a mounted disk's image lacks all that is only in memory, as the disk does after a cut.
import { expect, test } from 'vitest';
import { NODE, sequenceOf } from '../support/uuids.js';
import { freshState, sharedClock, storedSequence } from './support/faults.js';
import { ownMounts } from './support/mounts.js';

test.each([
  ['the first v1', 0],
  ['a step back', 3_600_000],
])('a power cut just after %s leaves its clock sequence in the store', async (_, step) => {
  const { root, mnt, sh, start, disk } = await ownMounts();
  disk('ext4');
  const clock = sharedClock();
  const member = start({ ...freshState(NODE).env, ...clock.env, IDMINT_STATE_DIR: mnt });
  await member.call('v1');
  clock.shift(-step);
  const last = await member.call('v1');
  sh('cp image cut; mkdir after; mount -o loop cut after; cp after/idmint.store store');
  expect(storedSequence(`${root}/store`)).toBe(sequenceOf(last));
});
