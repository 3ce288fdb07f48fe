// A mount namespace that lasts for one test, so that its disks are seen by nobody else, and go
// away by themselves.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { startProcess } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';

function keepRunning([command, ...args], options) {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'], ...options });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return child;
}

/** Scripts run in `root`, a temporary folder with an empty `mnt` in it. */
export async function ownMounts() {
  const root = tempDir();
  const holder = keepRunning(['unshare', '--mount', 'sh', '-ec', 'mkdir mnt; echo; exec cat'], {
    cwd: root,
  });
  await once(holder.stdout, 'data');
  const enter = ['nsenter', `--target=${holder.pid}`, '--mount', '--wd'];
  const sh = (script) =>
    execFileSync(enter[0], [...enter.slice(1), 'sh', '-ec', script], { encoding: 'utf8' });

  return {
    root,
    mnt: `${root}/mnt`,
    sh,
    start: (env, { wrap = [] } = {}) => startProcess(env, { wrap: [...enter, ...wrap] }),

    /** Mounts a new file system on `mnt`, on a loop device. 300 MB is the least that XFS takes. */
    disk(type) {
      const size = type === 'xfs' ? '300M' : '120M';
      sh(`truncate -s ${size} image; mkfs.${type} -q image`);
      sh('mount -o loop image mnt');
    },

    /** Runs a FUSE server that mounts on `mnt` and stays in the foreground. */
    async serve(command) {
      keepRunning([...enter, 'sh', '-ec', `exec ${command}`], {});
      await expect
        .poll(() => sh('cat /proc/self/mountinfo'), { timeout: 60_000 })
        .toContain(` ${root}/mnt `);
    },
  };
}
