// The pure engine's order: among processes, among entry points, and under fake timers.
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as pure from '../../../src/pure.js';
import { VERSION } from '../../../src/version.js';
import { startProcess, startWorker, times } from '../../support/children.js';
import { expectRising, msOf, split } from '../../support/uuids.js';

const PURE = { IDMINT_ENGINE: 'pure' };
const HAS_FINE_CLOCK = process.platform !== 'win32';
const ORDER = HAS_FINE_CLOCK ? 'clock' : 'thread';

/** Lets `gap` ms pass first, so that the result does not depend on how fast a message travels. */
function takeTurn({ idmint }, gap) {
  const until = performance.now() + gap;
  while (performance.now() < until);
  return { v6: idmint.v6(), v7: idmint.v7() };
}

test.runIf(HAS_FINE_CLOCK).each([
  ['pure processes', () => times(3, () => startProcess(PURE))],
  ['pure threads', () => times(3, () => startWorker(PURE))],
  [
    'a pure and a native process',
    () => [startProcess(PURE), startProcess({ IDMINT_ENGINE: 'native' })],
  ],
])('%s that take turns 0.1 ms apart make v6 and v7 in one order', async (_, startAll) => {
  const members = startAll();
  const turns = [];
  for (let turn = 0; turn < 600; turn++) {
    turns.push(await members[turn % members.length].run(takeTurn, 0.1));
  }
  expectRising(turns.map(({ v6 }) => v6));
  expectRising(turns.map(({ v7 }) => v7));
});

test('all entry points, by import and by require, keep one order with no fine clock', async () => {
  const uuids = await startProcess(PURE).run(async ({ require }) => {
    const makers = [];
    // A test's function travels as text, in which vitest would rewrite an `import()`.
    for (const load of [require, new Function('name', 'return import(name)')]) {
      const names = ['idmint', 'idmint/pure', 'idmint/ulid', 'idmint/typeid'];
      const [main, pure, ulid, typeid] = await Promise.all(names.map((name) => load(name)));
      makers.push(
        main.v7,
        pure.v7,
        () => ulid.parse(ulid.generate()).uuid,
        () => typeid.parse(typeid.generate('a')).uuid,
      );
    }
    const frozen = Date.now();
    Date.now = () => frozen;
    return Array.from({ length: 800 }, (_, i) => makers[i % makers.length]());
  });
  expectRising(uuids);
});

test("the shared state is hidden under this version's own key", async () => {
  const globals = await startProcess(PURE).run(({ idmint }) => {
    const before = Reflect.ownKeys(globalThis);
    idmint.v7();
    return Reflect.ownKeys(globalThis)
      .filter((key) => !before.includes(key))
      .map((key) => [String(key), Object.getOwnPropertyDescriptor(globalThis, key).enumerable]);
  });
  expect(globals).toEqual([[`Symbol(idmint ${VERSION} pure segment)`, false]]);
});

test('where the global object takes nothing new, an entry point keeps its own order', async () => {
  const uuids = await startProcess(PURE).run(({ idmint }) => {
    Object.preventExtensions(globalThis);
    const frozen = Date.now();
    Date.now = () => frozen;
    return Array.from({ length: 100 }, () => idmint.createGenerator().v7());
  });
  expectRising(uuids);
});

describe('under fake timers', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  test.each([
    ['all clocks', undefined, 2031],
    ['Date alone', ['Date'], 2032],
  ])('that stop %s, every position of the millisecond is there', (_, toFake, year) => {
    const now = Date.UTC(year, 0);
    pure.v7();
    vi.useFakeTimers({ now, toFake });
    const bytes = new Uint8Array(16 * (2 ** 18 + 1));
    pure.fill(7, bytes);
    expect(split(bytes.subarray(-32)).map(msOf)).toEqual([now, now + 1]);
    expect(pure.status().order).toBe('thread');
  });

  test('each call reads a mocked Date.now() once', () => {
    const moments = times(5, (i) => Date.UTC(2040, 0) + i);
    const mock = vi.spyOn(Date, 'now');
    for (const ms of moments) mock.mockReturnValueOnce(ms);
    const uuids = moments.map(() => pure.v7());
    expect(uuids.map(msOf)).toEqual(moments);
  });

  test('the order is by the clock again once they are gone, and the clock has passed them', async () => {
    function orderAfterV7Ahead(ms) {
      vi.useFakeTimers({ now: Date.now() + ms });
      pure.v7();
      vi.useRealTimers();
      return pure.status().order;
    }
    expect(orderAfterV7Ahead(9000)).toBe('thread');
    expect(orderAfterV7Ahead(3_600_000)).toBe(ORDER);
    orderAfterV7Ahead(50);
    await expect.poll(() => pure.status().order, { timeout: 30_000 }).toBe(ORDER);
  });
});

test.each([
  [{}, ORDER],
  [{ order: 'thread' }, 'thread'],
  [{ clock: () => 0 }, 'thread'],
])('a generator with %o has the order %s', (options, order) => {
  expect(pure.createGenerator(options).status().order).toBe(order);
});

test('with every epoch left in the future, the order is not by the clock', async () => {
  const status = await startProcess(PURE).run(({ idmint }) => {
    const realNow = Date.now;
    for (let epoch = 0; epoch < 64; epoch++) {
      Date.now = () => realNow() + 86_400_000;
      idmint.v7();
      Date.now = realNow;
      idmint.v7();
    }
    return idmint.status();
  });
  expect(status.order).toBe('thread');
});
