// What the native generator makes of its settings, and what it reports.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { V6, V7 } from '../../../src/engine/series.js';
import { gregorianFields, v7Fields } from '../../support/fields.js';
import { hyphenate } from '../../support/hex.js';
import { openSpied } from './support.js';

const NODE = Uint8Array.of(0x12, 0x34, 0x56, 0x78, 0x9a, 0xbc);

test.each([
  [{ order: 'machine' }, [true, false]],
  [{ order: 'thread' }, [false, false]],
  [{ clock: () => 0 }, [true, true]],
])('with %o, the addon is told of machine order and a clock: %j', (settings, expected) => {
  expect(openSpied(settings).addon.newGenerator.mock.calls).toEqual([expected]);
});

test("each call reads a caller's clock anew", () => {
  let now = 0;
  const { generator, core } = openSpied({ clock: () => ++now });
  const bytes = new Uint8Array(16);
  expect(gregorianFields(generator.v1())).toMatchObject({ version: 1, ms: 1 });
  expect(gregorianFields(generator.v6())).toMatchObject({ version: 6, ms: 2 });
  expect(v7Fields(generator.v7())).toMatchObject({ version: 7, ms: 3 });
  expect(generator.ulid()).toMatch(/^0000000004E/);
  expect(generator.typeid('user')).toMatch(/^user_0000000005e/);
  expect(gregorianFields(hyphenate(generator.next(V6)))).toMatchObject({ version: 6, ms: 6 });
  generator.write(V7, bytes, 0, 1, 'bytes');
  expect(v7Fields(hyphenate(bytes))).toMatchObject({ version: 7, ms: 7 });

  expect(generator.files()).toEqual({});
  generator.close();
  expect(core.close).toHaveBeenCalledOnce();
});

test('a given node is chosen at once, and is the node of v1', () => {
  const { generator, stateDir } = openSpied({ node: NODE });
  expect(generator.files()).toEqual({
    segment: join(stateDir, 'idmint.segment'),
    store: join(stateDir, 'idmint.store'),
  });
  expect(gregorianFields(generator.v1()).node).toBe(0x123456789abc);
  expect(generator.status()).toStrictEqual({
    engine: 'native',
    shared: true,
    order: 'machine',
    node: '12:34:56:78:9a:bc',
    nodeSource: 'given',
  });
});

test('an automatic node is chosen once, by v1 and not by v6 or v7', () => {
  const { generator, addon, core, stateDir } = openSpied({ node: 'auto' });
  addon.interfaces.mockReturnValue([]);
  core.v6.mockReturnValueOnce(undefined);
  generator.v6();
  generator.v7();
  generator.next(V6);
  expect(addon.interfaces).not.toHaveBeenCalled();
  expect(readdirSync(stateDir)).not.toContain('idmint.store');

  const { node } = gregorianFields(generator.v1());
  expect(generator.status()).toMatchObject({
    node: (node - (node % 64)).toString(16).padStart(12, '0').match(/../g).join(':'),
    nodeSource: 'random',
    reason: 'v1 has random nodes: no network interface has an IEEE 802 address',
  });
  expect(addon.interfaces).toHaveBeenCalledOnce();
});

describe('status', () => {
  test.each([
    [{}, true, 'machine'],
    [{ order: 'thread' }, false, 'thread'],
    [{ clock: () => 0 }, false, 'thread'],
    [{ shared: false }, false, 'clock'],
    [{ shared: false }, true, 'thread'],
  ])('with %o, when being ahead of the clock is %s, has the order %s', (settings, ahead, order) => {
    const { generator, core } = openSpied(settings);
    core.isAhead.mockReturnValue(ahead);
    expect(generator.status().order).toBe(order);
  });

  test('is not shared once newer processes use another segment', () => {
    const { generator, core } = openSpied();
    core.isAt.mockReturnValue(false);
    expect(generator.status()).toMatchObject({
      shared: false,
      order: 'clock',
      reason: 'the segment has been deleted or replaced, so newer processes use another',
    });
  });

  test('gives every reason that holds', () => {
    const { generator, core } = openSpied({ shared: false });
    core.isStuckAhead.mockReturnValue(true);
    expect(generator.status()).toMatchObject({
      shared: false,
      reason: expect.stringMatching(/^times run ahead .* and restart; state is not shared: /),
    });
  });
});
