import { expect, test } from 'vitest';
import { openCounter } from '../../src/engine/pure/index.js';
import { status } from '../../src/index.js';
import * as pure from '../../src/pure.js';
import { startProcess } from '../support/children.js';
import { tempDir } from '../support/temp.js';

test('this suite runs on the engine that it is meant for', () => {
  const engine = process.env.IDMINT_ENGINE;
  expect(status()).toMatchObject({ engine, shared: engine === 'native' });
});

test('idmint/pure is pure whatever the environment says', () => {
  expect(pure.status()).toMatchObject({ engine: 'pure', shared: false, nodeSource: 'random' });
});

test('without an addon the pure engine takes over, and says why', async () => {
  const child = startProcess({ IDMINT_ENGINE: '', IDMINT_PREBUILD: tempDir() });
  expect(await child.status()).toMatchObject({
    engine: 'pure',
    shared: false,
    reason: expect.stringContaining('the addon cannot be loaded'),
  });
  expect(pure.version(await child.call('v7'))).toBe(7);
});

test('without an addon, demanding the native engine is an error', async () => {
  const child = startProcess({ IDMINT_ENGINE: 'native', IDMINT_PREBUILD: tempDir() });
  await expect(child.call('v4')).rejects.toMatchObject({ code: 'IDMINT_NO_ADDON' });
});

test.each([
  ['IDMINT_ENGINE', 'fast'],
  ['IDMINT_NODE', 'aa:bb:cc'],
])('a bad %s is named at the first call, not at import', async (name, value) => {
  const child = startProcess({ [name]: value });
  expect(await child.run(() => 'imported')).toBe('imported');
  await expect(child.call('v1')).rejects.toMatchObject({
    code: 'IDMINT_INVALID_ARGUMENT',
    message: expect.stringMatching(`^${name}: expected .*, got "${value}"$`),
  });
});

test.each([
  [{ shared: true }, 'IDMINT_NOT_SHARED'],
  [{ node: 'hardware' }, 'IDMINT_NO_HARDWARE_ADDRESS'],
])('the pure engine refuses %o rather than downgrade it', (options, code) => {
  expect(() => pure.createGenerator(options)).toThrow(expect.objectContaining({ code }));
});

test('outside Node, the pure engine refuses a shared Snowflake counter', () => {
  const refusal = { code: 'IDMINT_NOT_SHARED', message: expect.stringContaining('has no addon') };
  expect(openCounter).toThrow(expect.objectContaining(refusal));
});
