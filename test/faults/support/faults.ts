import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { describe } from 'vitest';
import { tempDir } from '../../support/temp.js';
import { NODE } from '../../support/uuids.js';

if (process.getuid() !== 0) throw new Error('The fault tests need root, for namespaces and chown');

/** Runs `suite` on a fixed node and on random nodes. `fresh()` gives a new state to work on. */
export function onBothNodes(suite) {
  describe.each([
    ['a fixed node', NODE],
    ['random nodes', 'random'],
  ])('on %s', (_, node) => suite({ fixed: node === NODE, fresh: () => freshState(node) }));
}

export function freshState(node) {
  const dir = tempDir();
  return {
    dir,
    segment: join(dir, 'idmint.segment'),
    store: join(dir, 'idmint.store'),
    env: { IDMINT_ENGINE: 'native', IDMINT_NODE: node, IDMINT_STATE_DIR: dir },
  };
}

export const storedSequence = (store) => Number(readFileSync(store).readBigUInt64LE(40));

/** For `startProcess`: runs `script` in new namespaces, and then the process in them. */
export const inNamespace = (flags, script) => ({
  wrap: ['unshare', ...flags.split(' '), 'sh', '-ec', `${script}\nexec "$@"`, 'sh'],
});

/** The environment that gives a process a clock of its own, and leaves its timers alone. */
export function fakeTime(settings) {
  const triplet = execFileSync('cc', ['-print-multiarch'], { encoding: 'utf8' }).trim();
  const library = `/usr/lib/${triplet}/faketime/libfaketimeMT.so.1`;
  if (!existsSync(library)) throw new Error("These tests need Debian's faketime");
  return { LD_PRELOAD: library, FAKETIME_DONT_FAKE_MONOTONIC: '1', TZ: 'UTC', ...settings };
}

/** Builds a file of this folder for LD_PRELOAD, and returns the library's path. */
export function buildPreload(name) {
  const library = join(tempDir(), `${name}.so`);
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, `test/faults/support/${name}.c`, '-ldl']);
  return library;
}

/** A clock for several processes. It stands at `set(ms)`, or runs `shift(ms)` from the real one. */
export function sharedClock() {
  const file = join(tempDir(), 'clock');
  const write = (text) => {
    writeFileSync(`${file}.new`, text);
    renameSync(`${file}.new`, file);
  };
  write('+0');
  return {
    env: fakeTime({ FAKETIME_TIMESTAMP_FILE: file, FAKETIME_NO_CACHE: '1' }),
    set: (ms) => write(`${new Date(ms).toISOString().replace('T', ' ').slice(0, -1)}001`),
    shift: (ms) => write(`${ms < 0 ? '' : '+'}${ms / 1000}`),
  };
}

/** Builds trap.c, and returns a maker of the environment that springs it. */
export function buildTrap() {
  const library = buildPreload('trap');
  return (signal, at) => ({
    LD_PRELOAD: library,
    TRAP_SIGNAL: constants.signals[signal],
    TRAP_AT: at,
  });
}

/** The status of a generator that demands shared state. */
export const demand = (member) =>
  member.run(({ idmint }) => idmint.createGenerator({ shared: true }).status());

/** Draws from all of `members` at once. */
export const drawFromAll = (members, count = 30_000) =>
  Promise.all(members.map((member) => member.draw(count)));

export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}
