import { afterEach, expect, test, vi } from 'vitest';
import { defaultSettings, toStateDir } from '../../src/engine/settings.js';
import { toSettings } from '../../src/uuid/make/settings.js';

afterEach(() => void vi.unstubAllEnvs());

test('the top-level functions have the settings of a generator with no options', () => {
  vi.stubEnv('IDMINT_NODE', 'random');
  vi.stubEnv('IDMINT_STATE_DIR', 'folder');
  expect(defaultSettings()).toEqual({ node: 'random', order: 'machine', stateDir: 'folder' });
  expect(toSettings()).toEqual(defaultSettings());
});

test.each([
  [undefined, 'auto'],
  ['auto', 'auto'],
  ['hardware', 'hardware'],
  ['02:00:00:00:00:ff', Uint8Array.of(2, 0, 0, 0, 0, 255)],
])('IDMINT_NODE=%s gives the node %s', (value, node) => {
  vi.stubEnv('IDMINT_NODE', value);
  expect(defaultSettings().node).toEqual(node);
});

test('a bad IDMINT_NODE is named, with what it may be', () => {
  vi.stubEnv('IDMINT_NODE', 'other');
  expect(defaultSettings).toThrow(/^IDMINT_NODE: expected "auto", "hardware", "random" or an/);
});

test('no folder need be given', () => {
  vi.stubEnv('IDMINT_STATE_DIR', undefined);
  expect(defaultSettings().stateDir).toBeUndefined();
});

test.each(['', 'a\0', '\0a', 7])('%j is not a folder', (path) => {
  expect(() => toStateDir(path)).toThrow(/^stateDir: expected the path of a folder/);
});
