// What the native generator does when the addon yields nothing.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../../../src/engine/series.js';
import { errorOf } from '../../support/errors.js';
import { gregorianFields, v7Fields } from '../../support/fields.js';
import { hyphenate } from '../../support/hex.js';
import { tempDir } from '../../support/temp.js';
import { damageSegment, openSpied } from './support.js';

const NODE = Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1);

function written(generator, series) {
  const bytes = new Uint8Array(16);
  generator.write(series, bytes, 0, 1, 'bytes');
  return hyphenate(bytes);
}

const V1_ON_NODE = /^.{14}1.{9}00005e005301$/;
const [ANY_V1, ANY_V6, ANY_V7] = [1, 6, 7].map((version) => RegExp(`^.{14}${version}.{21}$`));

/** Each way to make an ID: its name, the addon's function, the call, and what it returns. */
const WITHOUT_RANDOM_BITS = [
  ['v1', 'v1', (generator) => generator.v1(), V1_ON_NODE],
  ['v6', 'v6', (generator) => generator.v6(), ANY_V6],
  ['next(V1)', 'next', (generator) => hyphenate(generator.next(V1)), V1_ON_NODE],
  ['next(V1_ANY_NODE)', 'next', (generator) => hyphenate(generator.next(V1_ANY_NODE)), ANY_V1],
  ['next(V6_ANY_NODE)', 'next', (generator) => hyphenate(generator.next(V6_ANY_NODE)), ANY_V6],
  ['write(V1)', 'write', (generator) => written(generator, V1), V1_ON_NODE],
  ['write(V6)', 'write', (generator) => written(generator, V6), ANY_V6],
];
const WITH_RANDOM_BITS = [
  ['v7', 'v7', (generator) => generator.v7(), ANY_V7],
  ['ulid', 'ulid', (generator) => generator.ulid(), /^[0-9A-Z]{26}$/],
  ['typeid', 'typeid', (generator) => generator.typeid('user'), /^user_[0-9a-z]{26}$/],
  ['next(V7)', 'next', (generator) => hyphenate(generator.next(V7)), ANY_V7],
  ['write(V7)', 'write', (generator) => written(generator, V7), ANY_V7],
];

describe('on a damaged segment', () => {
  test.each([...WITHOUT_RANDOM_BITS, ...WITH_RANDOM_BITS])(
    '%s moves to a new one',
    (_, __, make, shape) => {
      const { generator, core, stateDir } = openSpied({ node: NODE });
      const before = core.randomNode();
      damageSegment(stateDir);
      expect(make(generator)).toMatch(shape);
      expect(core.randomNode()).not.toBe(before);
    },
  );

  test('status moves to a new one, and names its node', () => {
    const { generator, stateDir } = openSpied();
    const before = generator.status();
    damageSegment(stateDir);
    const after = generator.status();
    expect(after.shared).toBe(true);
    expect(after.node).not.toBe(before.node);
  });

  test('the new one is in the same folder, though the working directory has changed', () => {
    const [first, second] = [tempDir(), tempDir()];
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue(first);
    onTestFinished(() => cwd.mockRestore());
    const { generator } = openSpied({ stateDir: 'state' });
    cwd.mockReturnValue(second);
    damageSegment(join(first, 'state'));
    generator.v6();
    expect(generator.files().segment).toBe(join(first, 'state', 'idmint.segment'));
  });

  test('a generator that demands sharing throws if it gets no new one', () => {
    const { generator, core, stateDir } = openSpied({ shared: true });
    damageSegment(stateDir);
    core.attach.mockReturnValueOnce('the disk is full');
    expect(errorOf(() => generator.v6()).code).toBe('IDMINT_NOT_SHARED');
  });

  test('v1 takes a stored clock sequence again, though another version found the damage', () => {
    const { generator, core, stateDir } = openSpied({ node: NODE });
    const before = gregorianFields(generator.v1()).sequence;
    damageSegment(stateDir);
    generator.v6();
    expect(core.useStore).toHaveBeenCalledTimes(1);
    const after = gregorianFields(generator.v1()).sequence;
    expect(core.useStore).toHaveBeenCalledTimes(2);
    expect(after).not.toBe(before);
  });

  test('a v1 for any node takes a stored clock sequence again', () => {
    const { generator, core, stateDir } = openSpied();
    generator.next(V1_ANY_NODE);
    expect(readdirSync(stateDir)).toContain('idmint.store');
    damageSegment(stateDir);
    generator.next(V1_ANY_NODE);
    expect(core.useStore).toHaveBeenCalledTimes(2);
  });

  test('v7 asks for no random bytes that it may not need', () => {
    const { generator, addon, core } = openSpied();
    core.isIntact.mockReturnValueOnce(false);
    core.v7.mockReturnValueOnce(undefined).mockReturnValueOnce('an ID');
    expect(generator.v7()).toBe('an ID');
    expect(addon.refill).not.toHaveBeenCalled();
  });
});

test.each(WITH_RANDOM_BITS)('%s refills an empty pool', (_, name, make, shape) => {
  const { generator, addon, core } = openSpied();
  core[name].mockReturnValueOnce(name === 'write' ? 0 : undefined);
  expect(make(generator)).toMatch(shape);
  expect(addon.refill).toHaveBeenCalledOnce();
  expect(core.attach).toHaveBeenCalledOnce();
});

test.each(WITHOUT_RANDOM_BITS)('%s tries again with no refill', (_, name, make, shape) => {
  const { generator, addon, core } = openSpied({ node: NODE });
  core[name].mockReturnValueOnce(name === 'write' ? 0 : undefined);
  expect(make(generator)).toMatch(shape);
  expect(addon.refill).not.toHaveBeenCalled();
  expect(core.setNode).toHaveBeenCalledOnce();
});

test.each([
  ['bytes', 16, hyphenate],
  ['text', 37, (bytes) => String.fromCharCode(...bytes.subarray(0, 36))],
])('a write of %s that is cut short goes on where it stopped', (format, width, read) => {
  const { generator, core } = openSpied({ clock: () => 5 });
  const write = core.write.getMockImplementation();
  core.write.mockImplementation((out, at, count, ...rest) =>
    core.write.mock.calls.length % 2 ? 0 : write(out, at, Math.min(count, 2), ...rest),
  );
  const out = new Uint8Array(3 + 6 * width);
  generator.write(V7, out, 3, 5, format);

  const lanes = [0, 1, 2, 3, 4];
  const uuids = lanes.map((i) => read(out.subarray(3 + i * width, 3 + (i + 1) * width)));
  expect(uuids.map(v7Fields)).toMatchObject(lanes.map((lane) => ({ version: 7, ms: 5, lane })));
  expect(new Set([...out.subarray(0, 3), ...out.subarray(-width)])).toEqual(new Set([0]));
});

test('each TypeID has its own prefix, and one that repeats is not passed again', () => {
  const { generator, core } = openSpied();
  generator.v7(); // So that the pool is not empty.
  const prefixes = ['', 'user', 'user', 'post', '', 'user'];
  const ids = prefixes.map((prefix) => generator.typeid(prefix));
  expect(ids.map((id) => id.slice(0, -27))).toEqual(prefixes);
  expect(core.typeidAgain).toHaveBeenCalledTimes(2);
});

test('a TypeID that a mock makes during a repair changes no prefix', () => {
  const { generator, addon, core } = openSpied();
  generator.v7();
  core.typeid.mockReturnValueOnce(undefined);
  addon.refill.mockImplementationOnce(() => generator.typeid('inner'));
  expect(generator.typeid('outer')).toMatch(/^outer_/);
  expect(generator.typeid('inner')).toMatch(/^inner_/);
});

test('an output buffer that has been transferred is replaced', () => {
  const { generator } = openSpied();
  const { buffer } = generator.next(V6);
  structuredClone(buffer, { transfer: [buffer] });
  expect(hyphenate(generator.next(V6))).toMatch(ANY_V6);
});

test('after 1,000 repairs in vain, the call throws', () => {
  const { generator, core } = openSpied();
  core.v6.mockReturnValue(undefined);
  expect(errorOf(() => generator.v6())).toMatchObject({
    code: 'IDMINT_NO_STATE',
    message: expect.stringMatching(/cannot go on: its segment is damaged/),
  });
  expect(core.v6).toHaveBeenCalledTimes(1 + 1000);
});
