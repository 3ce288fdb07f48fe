// The pure engine's allocator, on a time line so small that a test can list its positions.
import { describe, expect, test } from 'vitest';
import { Line } from '../../../src/engine/pure/line.js';
import { fakeDateNow } from '../../support/date-now.js';

const [TICKS_PER_MS, LANES, HOLD_MS] = [4, 2, 10];
const LAST_SLOT = TICKS_PER_MS * LANES - 1;
const LAST_FRACTION = 0.99;

function newLine(holdMs = HOLD_MS) {
  const line = new Line(TICKS_PER_MS, LANES, holdMs);
  /** Claims at a time with a fraction, and returns the epoch, the millisecond and the slot. */
  function claimAt(time, size = 1) {
    line.claim(size, { read: () => Math.floor(time), fraction: time % 1 }, undefined);
    return [line.epoch, line.ms, line.slot];
  }
  return { line, claimAt };
}

describe('a claim', () => {
  test.each([
    [0, 0],
    [100.24, 0],
    [100.25, 2],
    [100.5, 4],
    [100.99, 6],
  ])("at %d ms takes the first lane of the clock's tick, slot %i", (time, slot) => {
    expect(newLine().claimAt(time)).toEqual([0, Math.floor(time), slot]);
  });

  test('takes the next slot, unless the clock has passed it', () => {
    const { claimAt } = newLine();
    const slots = [100, 100, 100, 100.25, 100.75, 100.75].map((time) => claimAt(time)[2]);
    expect(slots).toEqual([0, 1, 2, 3, 6, 7]);
    expect(claimAt(101.25)).toEqual([0, 101, 2]);
  });

  test('of a whole tick shares no lane with the claims before and after it', () => {
    const { claimAt } = newLine();
    const slots = [1, LANES, 1, LANES].map((size) => claimAt(100, size)[2]);
    expect(slots).toEqual([0, 3, 4, 7]);
    expect(claimAt(101.25, LANES)).toEqual([0, 101, 3]);
  });
});

describe('when the millisecond is full, a claim', () => {
  function fullLine() {
    const { line, claimAt } = newLine();
    claimAt(100 + LAST_FRACTION, LANES);
    return { line, claimAt, date: fakeDateNow(100) };
  }

  test.each([101, 105])('waits for the clock, and takes its next reading of %i', (next) => {
    const { claimAt, date } = fullLine();
    date.moveAfter(100_000, next);
    expect(claimAt(100)).toEqual([0, next, 0]);
    expect(date.readings).toBe(100_001);
  });

  test('of a whole tick takes the first tick of the next', () => {
    const { claimAt, date } = fullLine();
    date.moveAfter(3, 101);
    expect(claimAt(100, LANES)).toEqual([0, 101, LANES - 1]);
  });

  test('counts on if the clock steps back during the wait', () => {
    const { claimAt, date } = fullLine();
    date.moveAfter(3, 50);
    expect(claimAt(100)).toEqual([0, 101, 0]);
  });

  test('waits only once for a clock that stands still', () => {
    const { claimAt, date } = fullLine();
    expect(claimAt(100)).toEqual([0, 101, 0]);
    date.readings = 0;
    for (let slot = 1; slot <= LAST_SLOT; slot++) claimAt(100);
    expect(claimAt(100)).toEqual([0, 102, 0]);
    expect(date.readings).toBe(0);
  });

  test("never waits for a caller's clock", () => {
    const { line, date } = fullLine();
    line.claim(1, { fraction: 0 }, () => 100);
    expect([line.ms, line.slot, date.readings]).toEqual([101, 0, 0]);
  });
});

describe('after a step back', () => {
  test("that is held, claims count on whatever the clock's fraction", () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    expect(line.isHolding()).toBe(false);
    expect(claimAt(100.75 - HOLD_MS)).toEqual([0, 100, 1]);
    expect([line.isHolding(), line.isAheadOf(99)]).toEqual([true, true]);
    expect([line.isAheadOf(100), line.isHolding()]).toEqual([false, false]);
  });

  test('that is too large to hold, claims follow the clock in the next epoch', () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    expect(claimAt(99.5 - HOLD_MS)).toEqual([1, 89, 4]);
    expect(line.isHolding()).toBe(false);
    expect(claimAt(0)).toEqual([2, 0, 0]);
  });

  test('that is too large to hold, the line is not ahead even before the next claim', () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    expect(line.isAheadOf(50)).toBe(false);
  });

  test('the step counts from the last claim, and not from a later reading', () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    line.isAheadOf(500);
    expect(claimAt(95)).toEqual([0, 100, 1]);
  });

  test('counting ahead of a clock that stands still is not taken for one', () => {
    const { line } = newLine(0);
    for (let i = 0; i < 3 * (LAST_SLOT + 1); i++) line.claim(1, { fraction: 0 }, () => 100);
    expect(line.isAheadOf(100)).toBe(true);
    expect(line.reserve(103, 0, 100)).toBe(true);
    expect([line.epoch, line.isHolding()]).toEqual([0, false]);
  });
});

describe('when all 64 epochs have been used', () => {
  /** Leaves each epoch at slot 2 of the millisecond that `leftAt` gives. The last stays in use. */
  function usedLine(leftAt) {
    const { claimAt } = newLine();
    for (let epoch = 0; epoch < 64; epoch++) {
      claimAt(0);
      expect(claimAt(leftAt(epoch) + 0.25)).toEqual([epoch, leftAt(epoch), 2]);
    }
    return claimAt;
  }

  test.each([0, 7, 62])('epoch %i comes back once the clock has passed it', (free) => {
    const claimAt = usedLine((epoch) => (epoch === free ? 100 : 900));
    expect(claimAt(101)).toEqual([free, 101, 0]);
  });

  test('an epoch that comes back in its last millisecond goes on after its last slot', () => {
    const claimAt = usedLine((epoch) => (epoch === 7 ? 100 : 900));
    claimAt(900.75);
    expect(claimAt(100)).toEqual([7, 100, 3]);
  });

  test('and none is free, claims count on in the present one', () => {
    const claimAt = usedLine((epoch) => (epoch === 63 ? 900 : 101));
    expect([claimAt(100), claimAt(99)]).toEqual([
      [63, 900, 3],
      [63, 900, 4],
    ]);
  });
});

describe('a reservation', () => {
  test.each([
    [100, 3],
    [101, 0],
    [101, 2],
  ])('of millisecond %i, slot %i, is never claimed', (ms, slot) => {
    const { line, claimAt } = newLine();
    claimAt(100.25);
    expect(line.reserve(ms, slot, 100)).toBe(true);
    expect(claimAt(100)).toEqual([0, ms, slot + 1]);
  });

  test.each([
    [100, 2],
    [100, 1],
    [99, 7],
  ])('of millisecond %i, slot %i, comes too late, and moves nothing back', (ms, slot) => {
    const { line, claimAt } = newLine();
    claimAt(100.25);
    expect(line.reserve(ms, slot, 100)).toBe(false);
    expect(claimAt(100)).toEqual([0, 100, 3]);
  });

  test('of a time that the line is holding ahead of needs no room', () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    expect(line.reserve(95, 0, 95)).toBe(true);
    expect(claimAt(95)).toEqual([0, 100, 1]);
  });

  test('after a large step back is made in the epoch that follows the clock', () => {
    const { line, claimAt } = newLine();
    claimAt(100);
    expect(line.reserve(50, 4, 50)).toBe(true);
    expect(claimAt(50)).toEqual([1, 50, 5]);
  });
});

test.each([0, HOLD_MS])('holding %i ms, positions rise in each epoch on any walk', (holdMs) => {
  let seed = 9562;
  const below = (limit) => {
    seed = (seed * 48_271) % 0x7fff_ffff;
    return seed % limit;
  };
  const { line } = newLine(holdMs);
  const lastOf = new Map();
  const falls = [];
  for (let step = 0, now = 0; step < 20_000; step++) {
    if (below(8) === 0) now = below(40) + (step >> 4);
    const size = below(4) === 0 ? LANES : 1;
    line.claim(size, { fraction: below(100) / 100 }, () => now);
    const last = line.ms * (LAST_SLOT + 1) + line.slot;
    if (last - size < lastOf.get(line.epoch)) falls.push(step);
    lastOf.set(line.epoch, last);
  }
  expect(falls).toEqual([]);
  expect(lastOf.size).toBe(64);
});
