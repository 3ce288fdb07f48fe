// `idmint/ulid` in place of the `ulid` package, which gives the expected values.
import fc from 'fast-check';
import * as peer from 'ulid';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { v7, version } from '../../src/index.js';
import * as ours from '../../src/ulid/index.js';
import { anyUuid, codeOf, neighbours } from '../support/parsers.js';
import { holds } from '../support/properties.js';
import { expectRising } from '../support/uuids.js';

const ULID = '01FWHE4YDGFK1SHH6W1G60EECF';
const UUID = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
const NOW = Date.UTC(2024, 1);
const { TIME_MAX } = peer;

const anyTime = fc.integer({ min: 1, max: TIME_MAX });
const NO_TIMES = [undefined, null, 0, Number.NaN, '', 'soon'];
const BAD_TIMES = [-1, -0.5, 1.5, TIME_MAX + 1, Infinity, -Infinity, '12', new Date(NOW), true];

/** The same sequence of fractions for the same seed. */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** What a call returns, or all that a program can see of the `ULIDError` that it throws. */
function outcome(library, call) {
  try {
    return call(library);
  } catch (error) {
    if (!(error instanceof library.ULIDError)) throw error;
    return { name: error.name, code: error.code, message: error.message };
  }
}

function expectSame(call) {
  expect(outcome(ours, call)).toEqual(outcome(peer, call));
}

const stopClock = () => vi.spyOn(Date, 'now').mockReturnValue(NOW);

afterEach(() => vi.restoreAllMocks());

test('every name of `ulid` is exported, and the constants have its values', () => {
  const shape = (library, name) => (typeof library[name] === 'function' ? name : library[name]);
  const names = Object.keys(peer);
  expect(names.map((name) => shape(ours, name))).toEqual(names.map((name) => shape(peer, name)));
});

describe('answers as `ulid` does, errors included', () => {
  test('ulid, given a time and a source', () => {
    holds(anyTime, fc.nat(), (time, seed) => expectSame(({ ulid }) => ulid(time, seeded(seed))));
  });

  test('ulid, given a source and a bad time or none', () => {
    stopClock();
    for (const time of [...NO_TIMES, ...BAD_TIMES]) expectSame(({ ulid }) => ulid(time, seeded(1)));
  });

  test('ulid, given a source that reaches 1 or more', () => {
    for (const fraction of [1, 1.5, 255]) expectSame(({ ulid }) => ulid(NOW, () => fraction));
  });

  test('a factory with a source, as times rise, repeat, fall and are left out', () => {
    stopClock();
    const times = fc.oneof(
      fc.integer({ min: NOW - 3, max: NOW + 3 }),
      fc.constantFrom(...NO_TIMES),
    );
    holds(fc.array(times), fc.nat(), (list, seed) =>
      expectSame(({ monotonicFactory }) => list.map(monotonicFactory(seeded(seed)))),
    );
  });

  test('a factory, given a bad time after a good one', () => {
    for (const time of BAD_TIMES) {
      expectSame(({ monotonicFactory }) => [NOW - 1, time].map(monotonicFactory(seeded(1))));
    }
  });

  test('a factory whose 80 bits are used up', () => {
    const call = ({ monotonicFactory }) => [NOW, NOW].map(monotonicFactory(() => 0.99));
    expect(outcome(ours, call).code).toBe('B32_ENC_INVALID');
    expectSame(call);
  });

  test('encodeTime, at any length', () => {
    const times = fc.oneof(anyTime, fc.constantFrom(...NO_TIMES, ...BAD_TIMES, TIME_MAX));
    const lengths = fc.constantFrom(undefined, -1, 0, 2.5, 8, 10, 12, 300);
    let encoded = 0;
    holds(times, lengths, (time, length) => {
      const call = (it) => it.encodeTime(time, length);
      expectSame(call);
      if (typeof outcome(ours, call) === 'string') encoded++;
    });
    expect(encoded).toBeGreaterThan(100);
  });

  test.each([
    ['decodeTime', [ULID, 'U1FWHE4YDIFK1SHH6W1G60EECF']],
    ['ulidToUUID', [ULID, ULID.toLowerCase()]],
    ['uuidToULID', [UUID, UUID.toUpperCase()]],
    ['fixULIDBase32', ['iIlL-oO-u']],
    ['incrementBase32', ['0HZZ', 'ZZ', 'Z']],
  ])('%s, one edit away from good and bad text', (name, texts) => {
    const inputs = texts.flatMap(neighbours);
    const answers = (library) => inputs.map((text) => outcome(library, (it) => it[name](text)));
    expect(answers(ours)).toEqual(answers(peer));
  });

  test('ulidToUUID, uuidToULID and decodeTime, on any 128 bits', () => {
    holds(anyUuid, (uuid) =>
      expectSame((it) => {
        const id = it.uuidToULID(uuid);
        return [id, it.ulidToUUID(id), it.decodeTime(id)];
      }),
    );
  });
});

describe('without a source', () => {
  test('ulid() and a factory draw from the time line of v7()', () => {
    const next = ours.monotonicFactory();
    const round = () => [ours.fromUuid(v7()), ours.ulid(), next(), ours.ulid(0), next(0)];
    const ids = Array.from({ length: 1000 }, round).flat();
    expectRising(ids);
    expect(new Set(ids.map((id) => version(ours.parse(id).uuid)))).toEqual(new Set([7]));
  });

  test('ulid(time) has that time, and every digit at each of the other 16 places', () => {
    const ids = Array.from({ length: 2000 }, () => ours.ulid(NOW));
    expect(new Set(ids.map(peer.decodeTime))).toEqual(new Set([NOW]));
    for (let at = 10; at < 26; at++) expect(new Set(ids.map((id) => id[at])).size).toBe(32);
  });

  test('a factory adds one for a time that is not later, whoever made the last ULID', () => {
    const next = ours.monotonicFactory();
    for (const time of [NOW, undefined]) {
      const last = next(time);
      expect(next(NOW)).toBe(peer.incrementBase32(last));
    }
  });

  test('a factory rises however calls with and without a time are mixed', () => {
    const offsets = fc.constantFrom(undefined, undefined, -1000, 0, 0, 1, 3_600_000);
    holds(fc.array(offsets, { minLength: 2, maxLength: 50, size: 'max' }), (list) => {
      const next = ours.monotonicFactory();
      expectRising(
        list.map((offset) => (offset === undefined ? next() : next(Date.now() + offset))),
      );
    });
  });

  test('a factory that is ahead of the clock keeps its time, and draws 50 new bits a call', () => {
    const next = ours.monotonicFactory();
    next(TIME_MAX - 1);
    const ids = Array.from({ length: 2000 }, () => next());
    expect(peer.decodeTime(ids[0])).toBe(TIME_MAX - 1);
    for (let at = 16; at < 26; at++) expect(new Set(ids.map((id) => id[at])).size).toBe(32);
  });

  test('generate ignores a time, so it is safe as a callback', () => {
    expectRising([ours.generate(), ...[NOW, 1].map(ours.generate), ours.generate()]);
  });
});

describe('differs from `ulid`', () => {
  test.each([-0.5, Number.NaN, Infinity, undefined])('a source that gives %s is refused', (bad) => {
    expect(codeOf(() => ours.ulid(NOW, () => bad))).toBe('IDMINT_OUT_OF_RANGE');
  });

  test('a source that is no function is named', () => {
    expect(() => ours.ulid(NOW, 1)).toThrow('prng: expected a function, got 1');
  });

  test('a time that a factory refuses leaves it as it was', () => {
    const next = ours.monotonicFactory(() => 0);
    expect(codeOf(() => next(-1))).toBe('ENC_TIME_NEG');
    expect(codeOf(() => next(TIME_MAX + 1))).toBe('ENC_TIME_SIZE_EXCEED');
    expect(next(NOW)).toBe('01HNGZE6000000000000000000');
  });
});
