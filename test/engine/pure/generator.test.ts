// Each field of the pure engine's v1, v6 and v7, on a clock that the tests set.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Clock } from '../../../src/engine/pure/clock.js';
import { open } from '../../../src/engine/pure/generator.js';
import { V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../../../src/engine/series.js';
import { VERSION } from '../../../src/version.js';
import { errorOf } from '../../support/errors.js';
import { gregorianFields, v7Fields } from '../../support/fields.js';
import { hyphenate } from '../../support/hex.js';

const SEGMENT_KEY = Symbol.for(`idmint ${VERSION} pure segment`);
const START = Date.UTC(2026, 0);
const HOUR = 3_600_000;
const NODE = Uint8Array.of(0x12, 0x34, 0x56, 0x78, 0x9a, 0xbc);

const time = {};

// Each test has a new segment, whose fine clock reads `time`.
beforeEach(() => {
  if (globalThis[SEGMENT_KEY]) globalThis[SEGMENT_KEY].segment = undefined;
  Object.assign(time, { ms: START, fraction: 0, isAligned: true });
  vi.spyOn(Clock.prototype, 'read').mockImplementation(function () {
    this.fraction = time.fraction;
    this.isAligned = time.isAligned;
    return time.ms;
  });
});

afterEach(() => vi.restoreAllMocks());

const openWith = (settings = {}) => open({ node: 'auto', order: 'machine', ...settings });
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const next = (generator, series) => gregorianFields(hyphenate(generator.next(series)));
const randomNodeOf = (generator) => parseInt(generator.status().node.replaceAll(':', ''), 16);

describe('calls at one moment', () => {
  beforeEach(() => {
    time.fraction = 0.750_75;
  });

  test('give v1 on a fixed node one tick each', () => {
    const made = many(3, openWith({ node: NODE }).v1).map(gregorianFields);
    const same = { version: 1, variant: 2, ms: START, sequence: made[0].sequence };
    expect(made).toEqual(many(3, (i) => ({ ...same, tick: 7507 + i, node: 0x123456789abc })));
  });

  test.each([1, 6])('give v%i the 64 random nodes of a tick, and then the next tick', (version) => {
    const generator = openWith();
    const made = many(130, generator[`v${version}`]).map(gregorianFields);
    const same = { version, variant: 2, ms: START, sequence: made[0].sequence };
    const node = randomNodeOf(generator);
    expect(made).toEqual(
      many(130, (i) => ({ ...same, tick: 7507 + (i >> 6), node: node + (i % 64) })),
    );
  });

  test('give v7 the 64 lanes of a tick, and then the next tick', () => {
    const same = { version: 7, variant: 2, ms: START, epoch: 0 };
    expect(many(130, openWith().v7).map(v7Fields)).toMatchObject(
      many(130, (i) => ({ ...same, tick: 3075 + (i >> 6), lane: i % 64 })),
    );
  });

  test('give v1 on random nodes and v6 different nodes, in all generators of the thread', () => {
    const [first, second] = [openWith(), openWith({ node: 'random' })];
    const uuids = [first.v1(), second.v6(), second.v1(), openWith({ node: NODE }).v6()];
    const lanes = uuids.map((uuid) => gregorianFields(uuid).node - randomNodeOf(first));
    expect(lanes).toEqual([0, 1, 2, 3]);
  });

  test('give a v1 for any node the ticks and the clock sequence of fixed nodes', () => {
    const fixed = gregorianFields(openWith({ node: NODE }).v1());
    expect(next(openWith(), V1_ANY_NODE)).toMatchObject({
      version: 1,
      tick: fixed.tick + 1,
      sequence: fixed.sequence,
    });
  });

  test('give a v6 for any node a tick that no other v6, and no v1 on a fixed node, has', () => {
    const generator = openWith({ node: NODE });
    const made = [V6, V6_ANY_NODE, V6, V1, V1, V1, V6_ANY_NODE, V1].map((series) =>
      next(generator, series),
    );
    expect(made.map(({ version }) => version)).toEqual([6, 6, 6, 1, 1, 1, 6, 1]);
    expect(made.map(({ tick }) => tick - 7507)).toEqual([0, 1, 2, 2, 3, 4, 5, 6]);
  });
});

test('each epoch has one clock sequence for fixed nodes, and another for random nodes', () => {
  const generator = openWith({ node: NODE });
  const epochs = many(64, (epoch) => {
    time.ms = START - epoch * HOUR;
    return [V1, V6].map((series) => next(generator, series).sequence);
  });
  const after = (count) => (epochs[0][0] + count) % 2 ** 14;
  expect(epochs).toEqual(many(64, (epoch) => [after(epoch), after(64 + epoch)]));
});

test('v7 has the number of its epoch', () => {
  const { v7 } = openWith();
  const made = many(64, (epoch) => {
    time.ms = START - epoch * HOUR;
    return v7Fields(v7());
  });
  expect(made).toMatchObject(many(64, (epoch) => ({ epoch, ms: START - epoch * HOUR, lane: 0 })));
});

test.each([
  [1, START - 1, START],
  [10_000, START - 10_000, START],
  [10_001, START - 10_001, START - 10_001],
])('after %i ms back, v1 on a fixed node has %i, and v6 and v7 have %i', (step, fixed, ordered) => {
  const { v1, v6, v7 } = openWith({ node: NODE });
  const times = () => [gregorianFields(v1()).ms, gregorianFields(v6()).ms, v7Fields(v7()).ms];
  times();
  time.ms -= step;
  expect(times()).toEqual([fixed, ordered, ordered]);
});

test('a v6 for any node that is held ahead of the clock takes no time from fixed nodes', () => {
  const generator = openWith({ node: NODE });
  generator.v6();
  time.ms -= 5000;
  expect(next(generator, V6_ANY_NODE)).toMatchObject({ ms: START, tick: 1 });
  expect(next(generator, V1)).toMatchObject({ ms: START - 5000, tick: 0 });
});

test('a v6 for any node that counts ahead of a still clock changes no sequence of fixed nodes', () => {
  const generator = openWith({ node: NODE, clock: () => START });
  const { sequence } = next(generator, V1);
  for (let tick = 1; tick <= 10_000; tick++) generator.next(V6_ANY_NODE);
  expect(next(generator, V1)).toMatchObject({ ms: START + 1, tick: 1, sequence });
});

test("a caller's clock is read for every series, and leaves the thread's counters alone", () => {
  const generator = openWith({ node: NODE, clock: () => START + 5000 });
  const made = [V1, V6, V1_ANY_NODE, V6_ANY_NODE].map((series) => next(generator, series));
  made.push(
    v7Fields(generator.v7()),
    gregorianFields(openWith({ clock: () => START + 5000 }).v1()),
  );
  expect(made.map(({ ms }) => ms)).toEqual(many(6, () => START + 5000));
  expect(v7Fields(openWith().v7()).ms).toBe(START);
});

test('ULIDs and TypeIDs count on with v7', () => {
  time.ms = 1_469_918_176_385; // The example of the ULID specification.
  const { v7, ulid, typeid } = openWith();
  v7();
  expect(ulid()).toMatch(/^01ARYZ6S41E008[0-9A-Z]{12}$/);
  expect(typeid('user')).toMatch(/^user_01aryz6s41e008[0-9a-z]{12}$/);
  expect(v7Fields(v7()).lane).toBe(3);
});

test.each([
  ['bytes', 16, hyphenate],
  ['text', 37, (bytes) => String.fromCharCode(...bytes.subarray(0, 36))],
])('write puts UUIDs as %s from an offset on, and nothing else', (format, width, read) => {
  const out = new Uint8Array(5 + 4 * width);
  openWith().write(V7, out, 5, 3, format);
  const uuids = many(3, (i) => read(out.subarray(5 + i * width, 5 + (i + 1) * width)));
  expect(uuids.map(v7Fields)).toMatchObject(many(3, (lane) => ({ version: 7, ms: START, lane })));
  expect(new Set([...out.subarray(0, 5), ...out.subarray(-width)])).toEqual(new Set([0]));
});

describe('status', () => {
  test('names the engine, the node, and why there is no addon', () => {
    expect(openWith({ node: NODE }).status()).toEqual({
      engine: 'pure',
      shared: false,
      order: 'clock',
      node: '12:34:56:78:9a:bc',
      nodeSource: 'given',
      reason: 'this entry point never loads the addon',
    });
    expect(openWith().status().nodeSource).toBe('random');
    expect(openWith().files()).toEqual({});
  });

  test.each([{ order: 'thread' }, { clock: () => START }])(
    'gives the order of the thread with %o',
    (settings) => {
      expect(openWith(settings).status().order).toBe('thread');
    },
  );

  test('gives the order of the thread while the fine clock is not aligned', () => {
    time.isAligned = false;
    expect(openWith().status().order).toBe('thread');
  });

  test.each(['v6', 'v7'])('gives the order of the thread while %s is ahead', (version) => {
    const generator = openWith();
    generator[version]();
    time.ms--;
    expect(generator.status().order).toBe('thread');
    time.ms++;
    expect(generator.status().order).toBe('clock');
  });
});

test.each([
  [{ shared: true }, 'IDMINT_NOT_SHARED'],
  [{ node: 'hardware' }, 'IDMINT_NO_HARDWARE_ADDRESS'],
])('%o is refused, with the reason for this engine', (settings, code) => {
  expect(errorOf(() => open({ node: 'auto', ...settings }, 'a reason'))).toMatchObject({
    code,
    message: expect.stringContaining('the pure engine is running: a reason'),
  });
});
