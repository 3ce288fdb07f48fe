// The fine clock, on a simulated machine whose time passes only as its clocks are read.
import { afterEach, expect, test, vi } from 'vitest';
import { Clock } from '../../../src/engine/pure/clock.js';

const START = Date.UTC(2026, 0);
const MICROSECOND = 0.001;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The time of day is `START + wall()`. `source` is what `Date.now` gives as its source text. */
function simulate({ source = 'function now() { [native code] }', platform = 'linux' } = {}) {
  const machine = {
    steady: 5000.37,
    step: 0,
    drift: 0,
    /** Milliseconds for each reading. */
    cost: 0.0001,
    dateReadings: 0,
    wall: () => machine.steady * (1 + machine.drift) + machine.step,
    /** Called before each reading of `Date.now()`. */
    beforeDate() {},
    /** A `Date.now` that takes the place of the machine's, as fake timers do. */
    dateNow: undefined,
  };
  function now() {
    machine.beforeDate();
    machine.dateReadings++;
    machine.steady += machine.cost;
    return START + Math.floor(machine.wall());
  }
  function hrtime() {
    machine.steady += machine.cost;
    return [Math.floor(machine.steady / 1000), Math.round((machine.steady % 1000) * 1e6)];
  }

  const { toString: sourceOf } = Function.prototype;
  vi.spyOn(Function.prototype, 'toString').mockImplementation(function () {
    return this === now ? source : sourceOf.call(this);
  });
  const realNow = Date.now;
  const clock = new Clock();

  /** `count` readings, `pause` ms apart. Returns the furthest that one is from the time of day. */
  function worstOf(count, pause) {
    vi.stubGlobal('process', { hrtime, platform });
    Date.now = machine.dateNow ?? now;
    try {
      let worst = 0;
      for (let i = 0; i < count; i++) {
        machine.steady += pause;
        worst = Math.max(worst, Math.abs(clock.read() - START + clock.fraction - machine.wall()));
      }
      return worst;
    } finally {
      Date.now = realNow;
      vi.unstubAllGlobals();
    }
  }
  const errorAfter = (pause) => worstOf(1, pause);
  return { machine, clock, errorAfter, worstOf };
}

test.each([
  ['in a burst', 0],
  ['when busy', 0.037],
  ['when idle', 60_000.123],
])('every reading from the first on is true to a microsecond %s', (_, pause) => {
  expect(simulate().worstOf(20_000, pause)).toBeLessThan(MICROSECOND);
});

test.each([3_600_000.4, -3_600_000.7, -5000.25, 2.5])(
  'the first reading after a step of %d ms is true',
  (step) => {
    const { machine, errorAfter, worstOf } = simulate();
    errorAfter(0);
    machine.step = step;
    expect(worstOf(1000, 0.037)).toBeLessThan(MICROSECOND);
  },
);

test.each([0.3, -0.3])('a step of %d ms is made up for within a millisecond', (step) => {
  const { machine, worstOf } = simulate();
  worstOf(10, 10);
  machine.step = step;
  worstOf(28, 0.037);
  expect(worstOf(1000, 0.037)).toBeLessThan(37 * MICROSECOND);
});

test.each([500e-6, -500e-6])('a drift of %d is followed with no waiting', (drift) => {
  const { machine, errorAfter, worstOf } = simulate();
  machine.drift = drift;
  errorAfter(0);
  machine.dateReadings = 0;
  expect(worstOf(50_000, 0.037)).toBeLessThan(20 * MICROSECOND);
  expect(machine.dateReadings).toBe(50_000);
});

test('a pause just as Date.now() ticks does not corrupt the alignment', () => {
  const { machine, worstOf } = simulate();
  machine.beforeDate = () => {
    if (machine.steady > 5000.9 && machine.steady < 5001) machine.steady += 0.4;
  };
  expect(worstOf(100, 0.037)).toBeLessThan(MICROSECOND);
  expect(machine.steady).toBeGreaterThan(5001.3);
});

test('an interrupt that hides every tick still allows an alignment', () => {
  const { machine, worstOf } = simulate();
  machine.beforeDate = () => {
    if (machine.steady % 1 > 0.985) machine.steady += 0.03;
  };
  expect(worstOf(1000, 0.037)).toBeLessThan(50 * MICROSECOND);
});

test('a pause between the two clocks of a call is not taken for a step', () => {
  const { machine, clock, errorAfter, worstOf } = simulate();
  errorAfter(0);
  machine.dateReadings = 0;
  machine.beforeDate = () => {
    machine.steady += 7.3;
  };
  worstOf(100, 0.1);
  expect([clock.isAligned, machine.dateReadings]).toEqual([true, 100]);
});

test('a Date.now() that stands still is watched once, and aligned again when it runs', () => {
  const { machine, clock, errorAfter, worstOf } = simulate();
  const { wall } = machine;
  machine.wall = () => 77;
  errorAfter(0);
  machine.dateReadings = 0;
  expect(worstOf(1000, 0.37)).toBe(0);
  expect([clock.isAligned, machine.dateReadings]).toEqual([false, 1000]);

  machine.wall = wall;
  worstOf(100, 0.37);
  expect(worstOf(100, 0.37)).toBeLessThan(MICROSECOND);
});

test('a mock of Date.now() is read once for each call, even if it keeps pace', () => {
  const { machine, clock, worstOf } = simulate({ source: '() => mockedTime' });
  worstOf(100, 1);
  expect([clock.isAligned, machine.dateReadings]).toEqual([false, 100]);
});

test('a Date.now() that runs ten times too fast is given up on', () => {
  const { machine, clock, worstOf } = simulate();
  machine.drift = 9;
  worstOf(10, 0.37);
  machine.dateReadings = 0;
  worstOf(1000, 0.37);
  expect([clock.isAligned, machine.dateReadings]).toEqual([false, 1000]);
});

test('a machine too slow to catch a tick tries ever more seldom', () => {
  const { machine, clock, worstOf } = simulate();
  machine.cost = 0.2;
  worstOf(10_000, 100);
  expect(clock.isAligned).toBe(false);
  expect(machine.dateReadings).toBeLessThan(12_000);
});

test('a burst reads Date.now() once in 2 µs, but at every call when it is about to tick', () => {
  const { machine, errorAfter, worstOf } = simulate();
  errorAfter(0);
  const readingsAt = (fraction) => {
    machine.steady = Math.ceil(machine.steady) + fraction;
    machine.dateReadings = 0;
    worstOf(95, 0);
    return machine.dateReadings;
  };
  expect([readingsAt(0.5), readingsAt(0.96)]).toEqual([5, 95]);
});

test('a reading of Date.now() is not used again if the fine clock goes back', () => {
  const { machine, errorAfter } = simulate();
  errorAfter(0);
  errorAfter(0.5);
  machine.dateReadings = 0;
  expect(errorAfter(-3)).toBeLessThan(MICROSECOND);
  expect(machine.dateReadings).toBe(1);
});

test('Date.now() is still followed if the fine clock stops', () => {
  const { machine, errorAfter } = simulate();
  errorAfter(0);
  machine.cost = 0;
  errorAfter(0.5);
  machine.step += 100;
  expect(errorAfter(0)).toBeLessThan(1);
});

test("the fraction stays below 1 for a call at the very end of Date.now()'s millisecond", () => {
  const { machine, clock, errorAfter } = simulate();
  errorAfter(0);
  machine.cost = 0;
  errorAfter(0.5);
  const stoppedAt = machine.wall();
  machine.wall = () => stoppedAt;
  errorAfter(1 - clock.fraction);
  expect(clock.fraction).toBe(1 - 2 ** -20);
});

test.each([
  ['Bun', 'function now() {\n    [native code]\n}', true],
  ['a bound function', 'function () { [native code] }', false],
  ['a wrapper', '() => { /* function now() { [native code] } */ }', false],
])("the Date.now of %s, %j, is taken for the platform's own: %s", (_, source, isOwn) => {
  const { clock, errorAfter } = simulate({ source });
  errorAfter(0);
  expect(clock.isAligned).toBe(isOwn);
});

test('fake timers are followed at once, and the clocks are aligned again when they go', () => {
  const { machine, clock, errorAfter } = simulate();
  errorAfter(0);
  errorAfter(0.5);
  machine.dateNow = () => START + Math.floor(machine.wall());
  errorAfter(0);
  expect(clock).toMatchObject({ isAligned: false, fraction: 0 });
  machine.dateNow = undefined;
  expect(errorAfter(0)).toBeLessThan(MICROSECOND);
});

test.each([
  ['before', 0.01, 0.995, 0],
  ['after', -0.01, 0.005, 1 - 2 ** -20],
])("a call just %s Date.now()'s millisecond is put at its edge", (_, step, at, fraction) => {
  const { machine, clock, errorAfter } = simulate();
  errorAfter(0);
  machine.step = step;
  machine.steady = 5003 + at;
  errorAfter(0);
  expect(clock).toMatchObject({ isAligned: true, fraction });
});

test('after two steps in a row, the clocks are aligned once they have kept pace for 10 ms', () => {
  const { machine, clock, errorAfter } = simulate();
  errorAfter(0);
  machine.step += 100;
  errorAfter(1.5);
  machine.step += 100;
  errorAfter(1.5);
  expect(clock).toMatchObject({ isAligned: false, fraction: 0 });
  errorAfter(9);
  expect(clock).toMatchObject({ isAligned: false, fraction: 0 });
  expect(errorAfter(1)).toBeLessThan(MICROSECOND);
});

test('steps that are over 10 ms apart are each made up for at once', () => {
  const { machine, errorAfter } = simulate();
  errorAfter(0);
  for (let steps = 0; steps < 3; steps++) {
    machine.step += 100.3;
    expect(errorAfter(11.5)).toBeLessThan(MICROSECOND);
  }
});

test.each([
  ['Date.now() stands still', { wall: () => 77 }, 5200],
  ['a tick cannot be caught', { cost: 0.2 }, 60],
])('the watch for a tick ends early if %s', (_, fault, maxReadings) => {
  const { machine, clock, errorAfter } = simulate();
  Object.assign(machine, fault);
  errorAfter(0);
  expect(clock.isAligned).toBe(false);
  expect(machine.dateReadings).toBeLessThan(maxReadings);
});

test('the watch for a tick ends if both clocks stop during it', () => {
  const { machine, clock, errorAfter } = simulate();
  machine.beforeDate = () => {
    machine.cost = 0;
  };
  errorAfter(0);
  expect(clock.isAligned).toBe(false);
});

test.each([0, 2, 4, 6])('slow readings, %i µs later, align to within one reading', (delay) => {
  const { machine, errorAfter } = simulate();
  machine.cost = 4 * MICROSECOND;
  errorAfter(delay * MICROSECOND + 0.0005);
  machine.cost = 0;
  expect(errorAfter(0.5)).toBeLessThan(4 * MICROSECOND);
});

test('a new clock is not aligned', () => {
  expect(new Clock()).toMatchObject({ isAligned: false, fraction: 0 });
});

test('on Windows, where Date.now() differs between processes, there is no fraction', () => {
  const { clock, errorAfter } = simulate({ platform: 'win32' });
  errorAfter(0);
  expect(clock).toMatchObject({ isAligned: false, fraction: 0 });
});
