// Which segment and store a generator gets, on a machine whose folders work or fail as a test says.
// test/faults/places.test.ts has real folders.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findPlaces } from '../../../src/engine/native/places.js';
import { StateFiles } from '../../../src/engine/native/state-files.js';
import { errorOf } from '../../support/errors.js';
import { tempDir } from '../../support/temp.js';

vi.mock(import('node:fs'), { spy: true });
vi.mock(import('../../../src/engine/native/places.js'), async (importOriginal) => ({
  ...(await importOriginal()),
  findPlaces: vi.fn(),
}));

const MEMORY = { folder: 'memory', ownerOnly: true };
const TEMPORARY = { folder: 'temporary', ownerOnly: false };
const DISK = { folder: 'disk', ownerOnly: true };
const RANDOM_NODE = 0x0123456789c0;
const NODE = 0x00005e005301;

/** `failures` says why each folder cannot be used, and `undefined` stands for private state. */
function open({ segment = [MEMORY, TEMPORARY], store = DISK, failures = {}, ...settings } = {}) {
  vi.mocked(findPlaces).mockReset().mockReturnValue({ segment, store });
  let storeFailure = '';
  const newCore = () => ({
    attach: vi.fn((folder) => failures[folder]),
    isAt: vi.fn(() => true),
    useStore: vi.fn((folder) => {
      storeFailure = failures[folder] ?? '';
    }),
    storeFailure: () => storeFailure,
    announceNode: vi.fn(() => true),
    randomNode: () => RANDOM_NODE,
    close: vi.fn(),
  });
  const [addon, core] = [{ newGenerator: vi.fn(newCore) }, newCore()];
  return { state: new StateFiles(addon, core, settings), addon, core, failures };
}

const notShared = (reason) => ({
  code: 'IDMINT_NOT_SHARED',
  message: `Shared state is required, but ${reason}`,
});

describe('the segment', () => {
  test.each([undefined, true])('is in the first place that works, with shared: %s', (shared) => {
    const { state, core, addon } = open({ shared, stateDir: 'chosen' });
    expect(findPlaces).toHaveBeenCalledWith('chosen', addon);
    expect(core.attach.mock.calls).toEqual([['memory', true]]);
    expect(state.files()).toStrictEqual({ segment: join('memory', 'idmint.segment') });
    expect(state.segmentFailure()).toBeUndefined();
  });

  test('falls back to the next place, and says why', () => {
    const { state } = open({
      segment: ['no home', MEMORY, TEMPORARY],
      failures: { memory: 'full' },
    });
    expect(state.segment).toBe(TEMPORARY);
    expect(state.segmentFailure()).toBe(
      'the segment is in the temporary folder: no home and in "memory", full',
    );
  });

  test('is private where no place works, unless sharing is demanded', () => {
    const machine = { segment: [MEMORY, 'no home'], failures: { memory: 'full' } };
    const { state, core } = open(machine);
    expect(core.attach.mock.calls).toEqual([['memory', true], []]);
    expect(state.files()).toStrictEqual({});
    expect(state.segmentFailure()).toBe('state is not shared: in "memory", full and no home');
    expect(errorOf(() => open({ ...machine, shared: true }))).toMatchObject(
      notShared('in "memory", full and no home'),
    );
  });

  test.each([
    [{ shared: false }, '`shared` is false'],
    [{ clock: () => 0 }, 'a clock was given'],
  ])('is private with %o, which looks at no folder', (settings, reason) => {
    const { state, core } = open(settings);
    state.needStore();
    expect([state.tryStore(), state.storeFailure(), state.whyLeftBehind()]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(core.attach.mock.calls).toEqual([[]]);
    expect(findPlaces).not.toHaveBeenCalled();
    expect(state.segmentFailure()).toBe(`state is not shared: ${reason}`);
  });

  test('is an error where not even a private one can be made', () => {
    expect(
      errorOf(() => open({ shared: false, failures: { undefined: 'no memory' } })),
    ).toMatchObject({
      code: 'IDMINT_NO_STATE',
      message: 'No state can be made: no memory',
    });
  });
});

describe('a generator is left behind', () => {
  test('once its segment is no longer the one in its folder', () => {
    const { state, core, addon } = open();
    expect(state.whyLeftBehind()).toBeUndefined();
    expect(addon.newGenerator).not.toHaveBeenCalled();
    core.isAt.mockReturnValue(false);
    expect(state.whyLeftBehind()).toContain('deleted or replaced');
    expect(core.isAt).toHaveBeenLastCalledWith('memory', true);
  });

  test.each([[[MEMORY, TEMPORARY]], [['no home', MEMORY, TEMPORARY]]])(
    'once a skipped place of %j works, which is tried without moving it',
    (segment) => {
      const { state, core, addon, failures } = open({
        segment,
        failures: { memory: 'full' },
        stateDir: 'chosen',
      });
      expect(state.whyLeftBehind()).toBeUndefined();
      delete failures.memory;
      expect(state.whyLeftBehind()).toMatch(/^in "memory", a segment can be had now/);

      expect(findPlaces).toHaveBeenLastCalledWith('chosen', addon);
      expect(core.attach).toHaveBeenCalledTimes(2);
      const newcomer = addon.newGenerator.mock.results[1].value;
      expect(newcomer.attach.mock.calls).toEqual([['memory', true]]);
      expect(newcomer.close).toHaveBeenCalledOnce();
    },
  );
});

describe('the store', () => {
  test.each([undefined, true])('is opened once, when it is needed, with shared: %s', (shared) => {
    const { state, core } = open({ shared });
    expect(core.useStore).not.toHaveBeenCalled();
    state.needStore();
    state.needStore();
    expect(state.tryStore()).toBe('disk');
    expect(core.useStore.mock.calls).toEqual([['disk', true]]);
    expect(state.files().store).toBe(join('disk', 'idmint.store'));
    expect(state.storeFailure()).toBeUndefined();
  });

  describe.each([
    ['fails', { failures: { disk: 'locked' } }, 'in "disk", locked', 1],
    ['has no place', { store: 'no home' }, 'no home', 0],
  ])('that %s', (_, machine, cause, tries) => {
    const reason = `the clock sequence cannot be stored: ${cause}`;

    test('is reported once it has been needed, and is not tried again', () => {
      const { state, core } = open(machine);
      expect(state.storeFailure()).toBeUndefined();
      state.needStore();
      state.needStore();
      expect([state.tryStore(), state.storeFailure()]).toEqual([undefined, reason]);
      expect(state.files()).not.toHaveProperty('store');
      expect(core.useStore).toHaveBeenCalledTimes(tries);
    });

    test('is an error at every call if sharing is demanded', () => {
      const { state } = open({ ...machine, shared: true });
      expect(errorOf(() => state.needStore())).toMatchObject(notShared(reason));
      expect(errorOf(() => state.needStore())).toMatchObject(notShared(reason));
    });
  });

  test('that is demanded is taken once it works', () => {
    const { state, failures } = open({ failures: { disk: 'locked' }, shared: true });
    expect(() => state.needStore()).toThrow('locked');
    delete failures.disk;
    state.needStore();
    expect(state.files().store).toBe(join('disk', 'idmint.store'));
  });
});

describe('a node is announced', () => {
  function stateIdWith(machine) {
    const { state, core } = open(machine);
    state.tryStore();
    state.announceNode(NODE, { onlyIfFree: true });
    return core.announceNode.mock.lastCall[1];
  }

  test.each([true, false])('with onlyIfFree: %s, and the answer is handed on', (onlyIfFree) => {
    const { state, core } = open();
    core.announceNode.mockReturnValue(!onlyIfFree);
    expect(state.announceNode(NODE, { onlyIfFree })).toBe(!onlyIfFree);
    expect(core.announceNode.mock.calls).toEqual([[NODE, RANDOM_NODE / 64, onlyIfFree]]);
  });

  test("under the ID that earlier releases give the store's folder", () => {
    vi.mocked(statSync).mockReturnValueOnce({ dev: 1n, ino: 2n ** 41n + 2n });
    expect(stateIdWith({})).toBe(0x3b9_7f4a_7c17);
    expect(statSync).toHaveBeenLastCalledWith('disk', { bigint: true });
  });

  test("under the segment's ID if the store fails, or its folder is hidden", () => {
    const folder = tempDir();
    const failures = { [folder]: 'locked' };
    expect(stateIdWith({ store: { folder }, failures })).toBe(RANDOM_NODE / 64);
    expect(stateIdWith({ store: { folder: join(folder, 'absent') } })).toBe(RANDOM_NODE / 64);
  });

  test("under the segment's ID if Deno would ask before it shows the store's folder", () => {
    const folder = tempDir();
    const querySync = vi.fn(() => ({ state: 'prompt' }));
    vi.stubGlobal('Deno', { permissions: { querySync } });
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(stateIdWith({ store: { folder } })).toBe(RANDOM_NODE / 64);
    expect(querySync).toHaveBeenCalledWith({ name: 'read', path: folder });
  });

  test('by no generator with a clock of its own', () => {
    const { state, core } = open({ clock: () => 0 });
    expect(state.announceNode(NODE, { onlyIfFree: true })).toBe(true);
    expect(core.announceNode).not.toHaveBeenCalled();
  });
});
