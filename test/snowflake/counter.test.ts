// The exact IDs of a worker that one thread has alone, given the clock and `Math.random`.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createGenerator } from '../../src/snowflake/index.js';
import { withClosedGlobal } from '../support/closed-global.js';
import { fakeDateNow } from '../support/date-now.js';
import { errorOf } from '../support/errors.js';
import { pretendToBuildSnapshot } from '../support/snapshot.js';

const POSITIONS = Symbol.for('idmint.snowflake.positions');
const EPOCH = Date.UTC(2030, 0);
const LAYOUT = { epoch: EPOCH, tickMs: 10, timeBits: 20, workerBits: 4, sequenceBits: 4 };
const WORKER = 9;

const random = vi.fn();

beforeEach(() => {
  delete globalThis[POSITIONS];
  vi.spyOn(Math, 'random').mockImplementation(random.mockReturnValue(0));
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const open = (layout = LAYOUT, worker = WORKER) =>
  createGenerator({ worker, layout, shared: false });

/** A new generator, on a clock that has just reached `tick`. `next` gives a tick and a sequence. */
function openAt(tick, layout = LAYOUT) {
  const clock = fakeDateNow(EPOCH + 10 * tick - 1);
  clock.moveAfter(100, EPOCH + 10 * tick);
  const generator = open(layout);
  const perTick = 2 ** layout.sequenceBits;
  function next() {
    const id = Number(generator.generate());
    expect(Math.floor(id / perTick) % 16).toBe(WORKER);
    return [Math.floor(id / perTick / 16), id % perTick];
  }
  return { ...generator, clock, next };
}

describe('a thread that takes over a worker', () => {
  test('waits for the next tick, since the last thread may have used all of this one', () => {
    const clock = fakeDateNow(EPOCH + 50_000);
    clock.moveAfter(1000, EPOCH + 50_009);
    clock.moveAfter(2000, EPOCH + 50_010);
    clock.moveAfter(3000, EPOCH + 50_020);
    expect(open().generateBigInt() >> 8n).toBe(5001n);
  });

  test('waits through a coarse clock, which gives a million equal readings in a tick', () => {
    const clock = fakeDateNow(EPOCH + 50_000);
    clock.moveAfter(600_000, EPOCH + 50_005);
    clock.moveAfter(1_200_000, EPOCH + 50_010);
    expect(open().generateBigInt() >> 8n).toBe(5001n);
  });

  test('leaves the last tick alone if the clock steps back before its first ID', () => {
    random.mockReturnValue(0.5);
    const { clock, next } = openAt(5000);
    clock.ms -= 500;
    expect(next()).toEqual([5000, 8]);
  });

  test('does not wait again for its second generator, which counts on', () => {
    const { clock, generateBigInt } = openAt(5000);
    const first = generateBigInt();
    clock.moveAfter(1000, EPOCH + 50_010);
    expect(open().generateBigInt()).toBe(first + 1n);
  });

  test.each([
    ['worker', LAYOUT, WORKER + 1],
    ['layout', { ...LAYOUT, workerLast: true }, WORKER],
  ])('waits again for another %s', (_, layout, worker) => {
    const { clock } = openAt(5000);
    clock.moveAfter(1000, EPOCH + 50_010);
    expect(open(layout, worker).generateBigInt() >> 8n).toBe(5001n);
  });
});

describe('a process that is restored from a startup snapshot', () => {
  function restoredAt(ms) {
    const callbacks = pretendToBuildSnapshot();
    const generator = openAt(5000);
    generator.next();
    for (const callback of callbacks) callback();
    generator.clock.ms = ms;
    generator.clock.moveAfter(1000, ms + 10);
    generator.clock.moveAfter(2000, ms + 20);
    return generator;
  }

  test.each([5000, 7000])('in tick %i waits once for the next, as a new process does', (tick) => {
    const { clock, next } = restoredAt(EPOCH + 10 * tick);
    expect([next(), next()]).toEqual([0, 1].map((sequence) => [tick + 1, sequence]));
    expect(clock.ms).toBe(EPOCH + 10 * (tick + 1));
  });

  test('waits too for a generator that it makes afterwards', () => {
    restoredAt(EPOCH + 70_000);
    expect(open().generateBigInt() >> 8n).toBe(7001n);
  });

  test('counts on if its clock is behind the snapshot', () => {
    expect(restoredAt(EPOCH + 49_000).next()).toEqual([5000, 1]);
  });
});

test.each([
  [2, 3],
  [4, 15],
  [8, 15],
  [12, 255],
])("of %i bits, a tick's first sequence is at random from 0 to %i", (sequenceBits, highest) => {
  random.mockReturnValue(0.9999);
  const { clock, next } = openAt(5000, { ...LAYOUT, sequenceBits });
  expect(next()).toEqual([5000, highest]);
  clock.ms += 20;
  expect(next()).toEqual([5002, highest]);
  clock.ms += 20;
  random.mockReturnValue(0);
  expect([next(), next(), next()]).toEqual([0, 1, 2].map((sequence) => [5004, sequence]));
});

test.each([2, 8])('a tick holds every sequence of %i bits, and no more', (sequenceBits) => {
  const { clock, next } = openAt(5000, { ...LAYOUT, sequenceBits });
  const sequences = [...Array(2 ** sequenceBits).keys()];
  expect(sequences.map(next)).toEqual(sequences.map((sequence) => [5000, sequence]));
  clock.moveAfter(1000, EPOCH + 50_010);
  expect(next()).toEqual([5001, 0]);
});

describe('when a tick is full', () => {
  function openFull() {
    random.mockReturnValue(14 / 16);
    const generator = openAt(5000);
    expect([generator.next(), generator.next()]).toEqual([14, 15].map((last) => [5000, last]));
    return generator;
  }

  test('the next ID waits for the next tick, and has all of its sequences', () => {
    const { clock, next } = openFull();
    clock.moveAfter(1000, EPOCH + 50_010);
    expect(next()).toEqual([5001, 0]);
    expect(clock.ms).toBe(EPOCH + 50_010);
  });

  test('the next ID has the time at which its wait ends', () => {
    const { clock, next } = openFull();
    clock.moveAfter(1000, EPOCH + 50_070);
    expect(next()).toEqual([5007, 14]);
  });

  test('there is no wait if the clock has moved on', () => {
    const { clock, next } = openFull();
    clock.ms += 10;
    clock.moveAfter(1000, EPOCH + 50_020);
    expect(next()).toEqual([5001, 0]);
  });

  test('after a step back, one tick opens for each of the clock, so the lead does not grow', () => {
    const { clock, next } = openFull();
    clock.ms = EPOCH + 45_000;
    clock.moveAfter(1000, EPOCH + 45_010);
    expect(next()).toEqual([5001, 0]);
    expect(clock.ms).toBe(EPOCH + 45_010);

    clock.moveAfter(1000, EPOCH + 45_020);
    expect(next()).toEqual([5001, 1]);
    expect(clock.ms).toBe(EPOCH + 45_010);
  });

  test('a clock that stands still is not waited for without end', () => {
    expect(openFull().next()).toEqual([5001, 0]);
  });
});

test('an ID may be 10 s ahead of the clock, and no more', () => {
  const { clock, next } = openAt(5000);
  next();
  clock.ms -= 10_000;
  expect(next()).toEqual([5000, 1]);
  clock.ms -= 1230;
  for (const call of [next, () => open()]) {
    expect(errorOf(call)).toMatchObject({
      code: 'IDMINT_CLOCK_BEHIND',
      waitMs: 1230,
      message: expect.stringMatching(/reached 2030-01-01T00:00:50\.000Z\. .* for 1\.3 s/),
    });
  }
  clock.ms += 1229;
  expect(errorOf(next).waitMs).toBe(1);
  clock.ms += 1;
  expect(next()).toEqual([5000, 2]);
});

test('with ticks that do not divide 10 s, no ID is further ahead', () => {
  const clock = fakeDateNow(EPOCH + 29_999);
  clock.moveAfter(100, EPOCH + 30_000);
  const { generate } = open({ ...LAYOUT, tickMs: 300 });
  generate();
  clock.ms -= 10_001;
  expect(errorOf(generate).code).toBe('IDMINT_CLOCK_BEHIND');
});

test('with the worker last, the sequence counts above it', () => {
  const { fill } = openAt(5000, { ...LAYOUT, sequenceBits: 8, workerLast: true });
  expect([...fill(new BigUint64Array(2))]).toEqual([0x1388_00_9n, 0x1388_01_9n]);
});

test('a layout can be used from its first millisecond to its last', () => {
  const { clock, next } = openAt(0);
  expect(next()).toEqual([0, 0]);
  clock.ms = EPOCH - 1;
  expect(errorOf(next)).toMatchObject({
    code: 'IDMINT_OUT_OF_RANGE',
    message: 'The layout does not begin until 2030-01-01T00:00:00.000Z',
  });
  clock.ms = EPOCH + 10 * 2 ** 20 - 1;
  expect(next()).toEqual([2 ** 20 - 1, 0]);
  clock.ms++;
  for (const call of [next, () => open()]) expect(call).toThrow('The layout has run out, at 2030');
});

test('fill writes the next IDs, into nothing but a BigUint64Array', () => {
  const { fill } = openAt(5000);
  const out = new BigUint64Array(2);
  expect(fill(out)).toBe(out);
  expect([...out]).toEqual([0x1388_9_0n, 0x1388_9_1n]);
  for (const wrong of [
    undefined,
    new BigInt64Array(1),
    { [Symbol.toStringTag]: 'BigUint64Array' },
  ]) {
    expect(() => fill(wrong)).toThrow('out: expected a BigUint64Array');
  }
});

test('fill writes nothing if it fails half way', () => {
  const { clock, fill } = openAt(5000);
  const out = new BigUint64Array(10);
  clock.moveAfter(5, EPOCH);
  expect(errorOf(() => fill(out)).code).toBe('IDMINT_CLOCK_BEHIND');
  expect(out).toEqual(new BigUint64Array(10));
});

test('a closed generator throws, and may be closed again', () => {
  const { generate, close } = openAt(5000);
  close();
  close();
  expect(errorOf(generate)).toMatchObject({
    code: 'IDMINT_CLOSED',
    message: 'This generator has been closed',
  });
});

test.each([
  [LAYOUT, `${EPOCH}t10w4s4-9`],
  [{ ...LAYOUT, sequenceBits: 5, workerLast: true }, `${EPOCH}t10s5w4-9`],
])('the position in %j is kept where other releases look for it', (layout, key) => {
  openAt(5000, layout).generate();
  expect(globalThis[POSITIONS]).toEqual({ [key]: { tick: 5000, sequence: 1 } });
});

test('where the global object is closed, no worker is had, since copies would repeat IDs', () => {
  expect(errorOf(() => withClosedGlobal(open))).toMatchObject({
    code: 'IDMINT_NOT_SHARED',
    message: expect.stringMatching(/global object is closed.* Make a generator before/),
  });
});

test('in the global scope of a Cloudflare Worker, the wait for a tick is left to the first ID', () => {
  vi.stubGlobal('navigator', { userAgent: 'Cloudflare-Workers' });
  const clock = fakeDateNow(0);
  const { generate, generateBigInt } = open();
  expect(errorOf(generate)).toMatchObject({
    code: 'IDMINT_OUT_OF_RANGE',
    message: expect.stringContaining('make Snowflakes within a handler'),
  });
  clock.ms = EPOCH + 50_000;
  clock.moveAfter(1000, EPOCH + 50_010);
  expect([generate(), generateBigInt()]).toEqual([String(0x1389_9_0), 0x1389_9_1n]);
});
