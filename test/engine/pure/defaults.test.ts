// The parts of the default generator, as `idmint/pure` and browsers have them.
import { afterEach, expect, test, vi } from 'vitest';
import { V1, V6, V7 } from '../../../src/engine/series.js';
import { errorOf } from '../../support/errors.js';
import { gregorianFields } from '../../support/fields.js';
import { hyphenate } from '../../support/hex.js';
import { expectRising, NODE } from '../../support/uuids.js';

afterEach(() => void vi.unstubAllEnvs());

function newCopy() {
  vi.resetModules();
  return import('../../../src/engine/pure/defaults.js');
}

test('every part that makes a v7 keeps one order with the whole generator', async () => {
  const { defaultGenerator, defaultV1, defaultV7, defaultUlid, defaultTypeid } = await newCopy();
  const ulid = await import('../../../src/ulid/index.js');
  const typeid = await import('../../../src/typeid/index.js');
  const round = () => [
    defaultV7().v7(),
    hyphenate(defaultV7().next(V7)),
    ulid.parse(defaultUlid().ulid()).uuid,
    typeid.parse(defaultTypeid().typeid('user'), { prefix: 'user' }).uuid,
    hyphenate(defaultV1().next(V7)),
    defaultGenerator().v7(),
  ];
  expectRising(Array.from({ length: 200 }, round).flat());
  expect(defaultUlid().ulid()).toMatch(/^[\dA-Z]{26}$/);
});

test('v1 has the node of IDMINT_NODE, and v6 keeps one order with the whole generator', async () => {
  vi.stubEnv('IDMINT_NODE', NODE);
  const { defaultGenerator, defaultV1, defaultV6 } = await newCopy();
  const v1s = [defaultV1().v1(), hyphenate(defaultV1().next(V1)), defaultGenerator().v1()];
  expect(v1s.map(gregorianFields)).toMatchObject(Array(3).fill({ version: 1, node: 0x5e005301 }));
  const v6s = [defaultV6().v6(), defaultGenerator().v6(), hyphenate(defaultV6().next(V6))];
  expect(v6s.map((uuid) => gregorianFields(uuid).version)).toEqual([6, 6, 6]);
  expectRising(v6s);
});

test('a demand for the hardware address stops v1, and not v7, which has no node', async () => {
  vi.stubEnv('IDMINT_NODE', 'hardware');
  const { defaultV1, defaultV7 } = await newCopy();
  expect(errorOf(defaultV1)).toMatchObject({
    code: 'IDMINT_NO_HARDWARE_ADDRESS',
    message: expect.stringContaining('never loads the addon'),
  });
  expect(defaultV7().v7()[14]).toBe('7');
});
