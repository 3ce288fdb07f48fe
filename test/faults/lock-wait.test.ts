import { expect, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { NODE } from '../support/uuids.js';
import { buildPreload, freshState } from './support/faults.js';

test("a process waits no more than a few seconds for the folder's lock", async () => {
  const { dir, env } = freshState(NODE);
  await startProcess(env, { wrap: ['flock', '--no-fork', dir] }).run(() => 'locked');
  const waiter = startProcess({ ...env, LD_PRELOAD: buildPreload('short-sleep') });
  await waiter.draw(3);
  expect((await waiter.status()).reason).toContain("the folder's lock");
});
