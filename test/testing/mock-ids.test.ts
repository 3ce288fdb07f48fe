import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as idmint from '../../src/index.js';
import {
  createBackfill,
  fill,
  inspect,
  status,
  stringify,
  v1,
  v4,
  v6,
  v7,
} from '../../src/index.js';
import * as testing from '../../src/testing/index.js';
import * as typeid from '../../src/typeid/index.js';
import * as ulid from '../../src/ulid/index.js';
import { times } from '../support/children.js';
import { DATE_LAG_MS } from '../support/clock.js';
import { errorOf } from '../support/errors.js';
import { expectNoDuplicates, expectRising, msOf, split } from '../support/uuids.js';
import { ANSWERS, FIXED_MS, KINDS, mock } from './support.js';

const { mockIds } = testing;
const FUTURE_MS = Date.UTC(2400, 0);

/** The time in a new ID of each kind that shows one. */
const timesNow = () => [
  ...[v1, v6, v7].map((make) => msOf(make())),
  msOf(v7({ seq: 1 })),
  msOf(typeid.parse(typeid.generate('user')).uuid),
  ulid.decodeTime(ulid.generate()),
  ulid.decodeTime(ulid.ulid(undefined, Math.random)),
  ulid.decodeTime(ulid.monotonicFactory(Math.random)()),
];

test('idmint/testing exports mockIds alone', () => {
  expect(Object.keys(testing)).toEqual(['mockIds']);
});

test('the mock is where the copies of other releases look for it', () => {
  mock();
  expect(Reflect[Symbol.for('idmint')].generator.v7()).toBe(ANSWERS.v7[0]);
});

describe('time', () => {
  test('with no clock it is fixed, whatever the timers say', () => {
    vi.useFakeTimers({ now: FUTURE_MS });
    onTestFinished(() => void vi.useRealTimers());
    mock();
    expect(new Set(timesNow())).toEqual(new Set([FIXED_MS]));
  });

  test('`() => Date.now()` follows fake timers', () => {
    vi.useFakeTimers({ now: 5000 });
    onTestFinished(() => void vi.useRealTimers());
    mock({ clock: () => Date.now() });
    expect(new Set(timesNow())).toEqual(new Set([5000]));
    vi.advanceTimersByTime(3_600_000);
    expect(new Set(timesNow())).toEqual(new Set([3_605_000]));
  });

  test('IDs carry the time of a clock that goes back by any amount, and do not repeat', () => {
    let now = 0;
    mock({ clock: () => now + 0.9 });
    const ids = [];
    for (now of [FUTURE_MS, FUTURE_MS - 1, FUTURE_MS, ...times(100, (i) => 1e9 - i * 2e4), 0]) {
      expect(new Set(timesNow())).toEqual(new Set([now]));
      ids.push(v1(), idmint.v6ToV1(v6()), v7());
    }
    expectNoDuplicates(ids);
  });

  test('each ID reads the clock once, and status() does not', () => {
    let now = 1;
    mock({ clock: () => now++ });
    status();
    expect(timesNow()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('a clock may itself make a v4', () => {
    const inner = [];
    mock({ clock: () => inner.push(v4()) });
    expect(times(2, () => msOf(v7()))).toEqual([1, 2]);
    expect(inner[0]).toBe(ANSWERS.v4[0]);
  });
});

describe('form', () => {
  test('v7, ULIDs and TypeIDs keep one order', () => {
    let readings = 0;
    mock({ clock: () => readings++ / 100 });
    const triples = times(500, () => [
      v7(),
      ulid.parse(ulid.generate()).uuid,
      typeid.parse(typeid.generate('a')).uuid,
    ]);
    expectRising(triples.flat());
  });

  test('v6 goes on in the next millisecond when one is full, and keeps its order there', () => {
    let now = 1000;
    mock({ clock: () => now });
    const bytes = new Uint8Array(16 * 20_001);
    fill(6, bytes);
    now++;
    const ids = [...split(bytes).map((uuid) => stringify(uuid)), v6()];
    expectRising(ids);
    expect([9999, 10_000, 20_001].map((i) => msOf(ids[i]))).toEqual([1000, 1001, 1002]);
  });

  test.each([1, 4, 6, 7])('fill writes the lines of v%i that single calls give', (version) => {
    mock();
    const lines = Buffer.alloc(37 * 2);
    fill(version, lines, { format: 'text' });
    expect(lines.toString()).toBe(`${ANSWERS[`v${version}`].join('\n')}\n`);
  });

  test('another seed gives other IDs of every kind that has random bits or a node', () => {
    const same = Object.keys(KINDS).filter((kind) => {
      mock({ seed: 2 });
      return KINDS[kind]() === ANSWERS[kind][0];
    });
    expect(same).toEqual([
      'ULID with a prng', // Its bits are the caller's.
      'Snowflake',
      'Snowflake of one thread',
    ]);
  });

  test("a caller's own random bytes win", () => {
    const random = new Uint8Array(16).fill(7);
    const real = [v4({ random }), v7({ random, msecs: 1 })];
    mock();
    expect([v4({ random }), v7({ random, msecs: 1 })]).toEqual(real);
  });

  test('status() shows the mock, and the node of its v1', () => {
    mock();
    expect(status()).toEqual({
      engine: 'pure',
      shared: false,
      order: 'thread',
      node: inspect(v1()).node,
      nodeSource: 'random',
      reason: expect.stringContaining('mockIds is on'),
    });
  });
});

test('a second mock replaces the first, with its clock, and starts again from its seed', () => {
  mock({ seed: 2, clock: () => FUTURE_MS });
  times(3, () => v7());
  mock();
  expect(v7()).toBe(ANSWERS.v7[0]);
});

describe('after restore()', () => {
  test.each([0, FUTURE_MS])('real IDs have true times and their order, after the time %i', (ms) => {
    const makers = [v6, v7, ulid.generate, ulid.monotonicFactory()];
    const real = status();
    const before = makers.map((make) => make());

    const { restore } = mock({ clock: () => ms });
    for (const make of makers) times(100, () => make());
    restore();

    const from = Date.now();
    const after = makers.map((make) => make());
    const shown = [...timesNow(), ulid.decodeTime(after[3])];
    const to = Date.now();
    for (const [i, id] of after.entries()) expectRising([before[i], id]);
    expect(Math.min(...shown)).toBeGreaterThanOrEqual(from - 1 - DATE_LAG_MS);
    expect(Math.max(...shown)).toBeLessThanOrEqual(to + DATE_LAG_MS);
    expect(status()).toMatchObject({ engine: real.engine, node: real.node, shared: real.shared });
    expect(status().reason).toBe(real.reason);
  });

  test('no kind gives a seeded ID', () => {
    // These two need shared state, which the pure engine lacks.
    const kinds = Object.keys(KINDS).filter((kind) => !/^(structured OID|Snowflake)$/.test(kind));
    mock().restore();
    expect(kinds.filter((kind) => ANSWERS[kind].includes(KINDS[kind]()))).toEqual([]);
  });

  test('a backfill goes on from its own last ID, and owes nothing to the seed', () => {
    const [used, unused] = [createBackfill(), createBackfill()];
    const first = used(5);
    const { restore } = mock();
    expect(unused(5)).toBe(ANSWERS.backfill[0]);
    used(5);
    restore();
    const second = used(5);
    expectRising([first, second]);
    const counterOf = (uuid) => idmint.toBigInt(uuid) >> 42n;
    expect(Number(counterOf(second) - counterOf(first))).toBeLessThanOrEqual(1);
    expect(counterOf(unused(5))).not.toBe(counterOf(ANSWERS.backfill[0]));
  });

  test('no mock is on, even if a later one had replaced this one, and again changes nothing', () => {
    const first = mock();
    mock({ seed: 2 });
    for (const _ of ['once', 'again']) {
      first.restore();
      expect(status().reason ?? '').not.toContain('mockIds');
    }
  });
});

describe('refusals', () => {
  test.each([
    [undefined, 'options: expected an object, got undefined'],
    [1, 'options: expected an object, got 1'],
    [{}, 'seed: expected a string or a safe integer, got undefined'],
    [{ seed: 0.5 }, 'seed: expected a string or a safe integer, got 0.5'],
    [{ seed: 2 ** 53 }, 'seed: expected a string or a safe integer, got 9007199254740992'],
    [{ seed: 1n }, 'seed: expected a string or a safe integer, got 1n'],
    [{ seed: 1, clock: 5 }, 'clock: expected a function that returns Unix milliseconds, got 5'],
    [{ seed: 1, now: 5 }, 'options: expected only seed, clock, got "now"'],
  ])('%o is refused, and the earlier mock goes on', (options, message) => {
    mock();
    v4();
    const error = errorOf(() => mockIds(options));
    expect(error).toMatchObject({ name: 'TypeError', code: 'IDMINT_INVALID_ARGUMENT', message });
    expect(v4()).toBe(ANSWERS.v4[1]);
  });

  test.each([
    [new Date(), 'IDMINT_INVALID_ARGUMENT'],
    [undefined, 'IDMINT_INVALID_ARGUMENT'],
    [Number.NaN, 'IDMINT_OUT_OF_RANGE'],
    [-1, 'IDMINT_OUT_OF_RANGE'],
  ])('a clock that reads %o is named', (reading, code) => {
    mock({ clock: () => reading });
    for (const make of [KINDS.v7, KINDS.Snowflake]) {
      expect(errorOf(make)).toMatchObject({ code, message: expect.stringMatching(/^clock\(\)/) });
    }
  });

  test('mockIds says so when it cannot be installed', () => {
    vi.stubGlobal('Reflect', Object.freeze(Object.create(Reflect)));
    const error = errorOf(() => mockIds({ seed: 1 }));
    vi.unstubAllGlobals();
    expect(error).toMatchObject({
      code: 'IDMINT_NOT_SHARED',
      message: expect.stringContaining('Reflect is frozen'),
    });
  });
});
