// What options do beyond the `uuid` package. differential.test.ts has what they do alike.
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as pureEntry from '../../../src/pure.js';
import { errorOf } from '../../support/errors.js';
import { fromHex, hyphenate } from '../../support/hex.js';
import { id } from '../support.js';

const pure = { ...pureEntry };
const TIMED = ['v1', 'v6', 'v7'];
const node = fromHex('020000000001');
const many = (make, length = 10_000) => Array.from({ length }, (_, i) => make(i));
const timeOf = (uuid) => id.inspect(uuid).time.getTime();
const firstFall = (uuids) => uuids.findIndex((uuid, i) => i > 0 && uuid <= uuids[i - 1]);
const inBuffer = (make) => hyphenate(make(undefined, new Uint8Array(16)));

function generator(options) {
  const made = id.createGenerator(options);
  onTestFinished(made.close);
  return made;
}

describe('options that keep the allocator', () => {
  test.each([
    ['v1', { node }],
    ['v1', { node, clockseq: 5 }],
    ['v6', { node }],
    ['v6', { node, clockseq: 5 }],
  ])('%s(%o) never uses a tick twice', (name, options) => {
    const seen = many(() => id[name](options)).map(id.inspect);
    expect(new Set(seen.map(({ ticks }) => ticks)).size).toBe(seen.length);
    expect(new Set(seen.map((each) => each.node))).toEqual(new Set(['02:00:00:00:00:01']));
  });

  test.each(['v1', 'v6'])('%s({ clockseq }) is unique and has that sequence', (name) => {
    const uuids = many(() => id[name]({ clockseq: 0x3abc }));
    expect(new Set(uuids).size).toBe(uuids.length);
    expect(new Set(uuids.map((uuid) => uuid.slice(19, 23)))).toEqual(new Set(['babc']));
  });

  test('v1({ node }) does not repeat a generator that has the same node', () => {
    const { v1 } = generator({ node });
    const uuids = many((i) => (i % 2 ? v1() : id.v1({ node })));
    expect(new Set(uuids).size).toBe(uuids.length);
  });

  test.each([
    [
      'v6',
      [
        undefined,
        {},
        { node },
        { clockseq: 0 },
        { node: fromHex('ffffffffffff'), clockseq: 0x3fff },
      ],
    ],
    ['v7', [undefined, {}, null, { msecs: undefined, seq: null }]],
  ])('%s rises through any mix of them and of buffers', (name, forms) => {
    const calls = [...forms.map((options) => () => id[name](options)), () => inBuffer(id[name])];
    expect(firstFall(many((i) => calls[((i * i) % 97) % calls.length]()))).toBe(-1);
  });

  test.each(['v1', 'v4'])('%s is unique in a buffer', (name) => {
    expect(new Set(many(() => inBuffer(id[name]))).size).toBe(10_000);
  });
});

describe('options that leave it', () => {
  test.each(TIMED)('%s takes a Date of any realm as msecs', (name) => {
    const random = new Uint8Array(16);
    for (const msecs of [new Date(1e12), runInNewContext('new Date(1e12)')]) {
      expect(id[name]({ msecs, random })).toBe(id[name]({ msecs: 1e12, random }));
    }
  });

  test.each(TIMED)('%s({ msecs }) has fresh random bits each time', (name) => {
    const uuids = many(() => id[name]({ msecs: 0 }), 2000);
    expect(new Set(uuids).size).toBe(uuids.length);
    expect(new Set(uuids.map(timeOf))).toEqual(new Set([0]));
  });

  test('a time in the past never shows the hardware address', () => {
    const kinds = many(() => id.inspect(id.v1({ msecs: 0 })).nodeKind, 100);
    expect(new Set(kinds)).toEqual(new Set(['multicast']));
  });

  test.each(TIMED)('a far time does not move the order of plain %s', (name) => {
    id[name]({ msecs: new Date('2400-01-01') });
    expect(Math.abs(timeOf(id[name]()) - Date.now())).toBeLessThan(60_000);
  });

  test("nsecs alone sets the tick within the generator's millisecond", () => {
    const { v1 } = generator({ clock: () => 0 });
    const [first, second] = many(() => id.inspect(v1({ nsecs: 1234 })), 2);
    expect([first.ticks, second.ticks]).toEqual([122192928000001234n, 122192928000001234n]);
    expect(first.node).not.toBe(second.node);
  });

  test("seq alone follows the generator's millisecond, with random bits after it", () => {
    const { v7 } = generator({ clock: () => 0x123 });
    const uuids = many(() => v7({ seq: 0xffffffff }), 100);
    expect(new Set(uuids).size).toBe(100);
    for (const uuid of uuids) expect(uuid).toMatch(/^00000000-0123-7fff-bfff-f[c-f]/);
  });

  test.each(TIMED)("%s({ random }) reads the generator's clock", (name) => {
    const random = new Uint8Array(16);
    expect(generator({ clock: () => 1e12 })[name]({ random })).toBe(
      id[name]({ random, msecs: 1e12 }),
    );
  });
});

test("no function changes the caller's bytes", () => {
  const random = Buffer.alloc(16);
  for (const name of ['v4', ...TIMED]) id[name]({ random, node: random });
  id.v8(random);
  expect(random).toEqual(Buffer.alloc(16));

  const v1 = Buffer.from(id.parse(id.NAMESPACE_DNS));
  id.v1ToV6(v1);
  expect(id.stringify(v1)).toBe(id.NAMESPACE_DNS);
});

test.each(['v4', ...TIMED])('the rng of %s may itself make UUIDs', (name) => {
  const random = new Uint8Array(16).fill(7);
  const rng = () => id[name]({ msecs: 5 }) && random;
  expect(id[name]({ rng, msecs: 1 })).toBe(id[name]({ random, msecs: 1 }));
});

test.each(TIMED)('%s of a closed generator throws, whatever its options', (name) => {
  const closed = id.createGenerator({ shared: false });
  closed.close();
  for (const options of [undefined, {}, { msecs: 0 }]) {
    expect(errorOf(() => closed[name](options)).code).toBe('IDMINT_CLOSED');
  }
});

describe('fake timers, set to 2056 and then to 1978', () => {
  const TIMES = [Date.UTC(2056, 0), Date.UTC(1978, 0)];
  afterEach(() => vi.useRealTimers());

  function timesSeen(make) {
    vi.useFakeTimers();
    return TIMES.map((time) => {
      vi.setSystemTime(time);
      return timeOf(make());
    });
  }

  test.each(TIMED)('are followed by %s of createGenerator({ clock })', (name) => {
    expect(timesSeen(generator({ clock: () => Date.now() })[name])).toEqual(TIMES);
  });

  test.each(TIMED)('are followed by %s of idmint/pure', (name) => {
    expect(timesSeen(pure[name])).toEqual(TIMES);
  });

  test.each(TIMED)('are ignored by the top-level %s on the native engine alone', (name) => {
    const start = Date.now();
    const isReal = timesSeen(id[name]).map((time) => Math.abs(time - start) < 60_000);
    const isNative = process.env.IDMINT_ENGINE === 'native';
    expect(isReal).toEqual([isNative, isNative]);
  });
});
