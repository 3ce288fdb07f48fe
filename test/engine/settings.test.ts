import { afterEach, expect, test, vi } from 'vitest';
import { defaultSettings } from '../../src/engine/settings.js';
import { toSettings } from '../../src/uuid/make/settings.js';

afterEach(() => void vi.unstubAllEnvs());

test('the top-level functions have the settings of a generator with no options', () => {
  vi.stubEnv('IDMINT_NODE', 'random');
  vi.stubEnv('IDMINT_STATE_DIR', 'folder');
  expect(defaultSettings()).toEqual({ node: 'random', order: 'machine', stateDir: 'folder' });
  expect(toSettings()).toEqual(defaultSettings());
});

test('a bad IDMINT_NODE is named', () => {
  vi.stubEnv('IDMINT_NODE', 'other');
  expect(defaultSettings).toThrow(/^IDMINT_NODE: expected/);
});
