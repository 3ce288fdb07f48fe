// When a shared worker renews its span, with a stand-in for the addon's counter.
// test/engine/native/snowflakes.test.ts has the real counter.
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { openCounter } from '../../src/engine/native/counter.js';
import { findPlaces } from '../../src/engine/native/places.js';
import { openCounter as openWithoutAddon } from '../../src/engine/pure/index.js';
import { createGenerator } from '../../src/snowflake/create.js';
import { errorOf } from '../support/errors.js';

vi.mock(import('../../src/engine/index.js'), () => ({
  openCounter: (settings) => openCounter(addon, settings),
  now: () => BigInt(Date.now()) * 1_000_000n,
}));
vi.mock(import('../../src/engine/native/places.js'), async (importOriginal) => ({
  ...(await importOriginal()),
  findPlaces: vi.fn(),
}));

const START = Date.UTC(2030, 0);
const LAYOUT = { epoch: START, tickMs: 2, timeBits: 40, workerBits: 5, sequenceBits: 7 };
const NAME = `idmint.snowflake-${START}t2w5s7-9`;
const MEMORY = { folder: 'memory', ownerOnly: true };
const DISK = { folder: 'disk', ownerOnly: false };

const core = { nextText: vi.fn(), nextBigInt: vi.fn(), renew: vi.fn(), close: vi.fn() };
const addon = { newSnowflakes: vi.fn(() => core) };

const renewal = (outcome, tick = 0) => ({ outcome, why: 'it failed', tick, nowMs: Date.now() });
const renewals = () => core.renew.mock.calls.length;
const open = (options = {}) => createGenerator({ worker: 9, layout: LAYOUT, ...options });

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  vi.resetAllMocks();
  vi.mocked(findPlaces).mockReturnValue({ segment: ['no home', MEMORY, DISK], store: DISK });
  core.nextText.mockReturnValue('7');
  core.nextBigInt.mockReturnValue(7n);
  core.renew.mockImplementation(() => renewal('done'));
});

afterEach(() => vi.useRealTimers());

const notShared = (reason) => ({
  code: 'IDMINT_NOT_SHARED',
  message: `Shared state is required, but ${reason}`,
});

test('a worker is shared by default, with its counter in the first place that there is', () => {
  const generator = open({ stateDir: 'chosen' });
  expect(findPlaces).toHaveBeenCalledWith('chosen', addon);
  expect(addon.newSnowflakes.mock.calls).toMatchObject([
    [{ ...LAYOUT, workerLast: false, worker: 9, maxLeadMs: 10_000, spanMs: 9000, dueWithMs: 5000 }],
  ]);
  expect([generator.generate(), generator.generateBigInt()]).toEqual(['7', 7n]);
  expect(core.renew.mock.calls).toEqual([
    ['memory', true, `${NAME}.counter`, 'disk', false, `${NAME}.ledger`, false],
  ]);
});

test('the mark moves for an ID, and by the timer after one, but not on opening', () => {
  const { generate } = open();
  core.nextText.mockReturnValueOnce(undefined);
  generate();
  vi.advanceTimersByTime(2000);
  expect(core.renew.mock.calls.map((request) => request.at(-1))).toEqual([false, true, true]);
});

test('without the addon, no worker is shared', () => {
  expect(errorOf(openWithoutAddon)).toMatchObject(notShared('this runtime has no addon'));
});

test.each([
  [{ segment: ['no memory', 'no home'], store: DISK }, 'no memory and no home'],
  [{ segment: [MEMORY], store: 'no home' }, 'no home'],
])('with the places %j, no worker is shared', (places, reason) => {
  vi.mocked(findPlaces).mockReturnValue(places);
  expect(errorOf(open)).toMatchObject(notShared(reason));
});

describe.each([
  ['generate', core.nextText, '7'],
  ['generateBigInt', core.nextBigInt, 7n],
])('at the end of its span, %s', (name, next, id) => {
  test('renews until there is an ID', () => {
    const generate = open()[name];
    next.mockReturnValueOnce(undefined).mockReturnValueOnce(undefined);
    core.renew.mockReturnValueOnce(renewal('damaged counter'));
    expect(generate()).toBe(id);
    expect([renewals(), next.mock.calls.length]).toEqual([4, 3]);
  });

  test('gives up on a counter that never has an ID', () => {
    next.mockReturnValue(undefined);
    expect(errorOf(open()[name])).toMatchObject(
      notShared('the counter gives no ID, however often it is renewed'),
    );
  });

  test.each([
    ['no counter', notShared('in "memory", it failed')],
    ['no ledger', notShared('there is no ledger: in "disk", it failed')],
    ['damaged counter', notShared('in "memory", the counter is damaged as soon as it is made')],
    [
      'damaged ledger',
      {
        code: 'IDMINT_DAMAGED_LEDGER',
        message: expect.stringContaining(JSON.stringify(join('disk', `${NAME}.ledger`))),
      },
    ],
  ])('throws if the renewal finds %s', (outcome, error) => {
    const generate = open()[name];
    next.mockReturnValueOnce(undefined);
    core.renew.mockReturnValue(renewal(outcome));
    expect(errorOf(generate)).toMatchObject(error);
  });

  test('names the way out of a damaged ledger', () => {
    const generate = open()[name];
    next.mockReturnValueOnce(undefined);
    core.renew.mockReturnValue(renewal('damaged ledger'));
    expect(generate).toThrow(/Stop every process .* wait 10 s, and delete the file$/);
  });

  test('throws if the next ID would be over 10 s ahead', () => {
    const generate = open()[name];
    next.mockReturnValueOnce(undefined);
    core.renew.mockReturnValue(renewal('done', 5001));
    expect(errorOf(generate)).toMatchObject({ code: 'IDMINT_CLOCK_BEHIND', waitMs: 2 });
  });
});

describe('a timer', () => {
  /** A generator that has renewed for its first ID. Renewals are counted from here. */
  function started() {
    const generator = open();
    core.nextText.mockReturnValueOnce(undefined);
    generator.generate();
    core.renew.mockClear();
    return generator;
  }

  test.each(['generate', 'generateBigInt'])('renews every 2 s while %s is called', (name) => {
    const generate = started()[name];
    for (let count = 0; count < 3; count++) {
      generate();
      vi.advanceTimersByTime(1999);
      expect(renewals()).toBe(count);
      vi.advanceTimersByTime(1);
      expect(renewals()).toBe(count + 1);
    }
    vi.advanceTimersByTime(2000);
    expect([renewals(), vi.getTimerCount()]).toEqual([3, 0]);
  });

  test('is not set for a generator that has made no ID', () => {
    open();
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([
    [1000, 1],
    [1001, 0],
  ])('that finds the clock %i ms ahead renews %i times', (ms, count) => {
    started();
    vi.setSystemTime(START + ms);
    vi.advanceTimersByTime(20_000);
    expect(renewals()).toBe(count);
  });

  test('leaves a failure to the call that reaches the end of the span', () => {
    const { generate } = started();
    core.renew.mockReturnValue(renewal('no ledger'));
    vi.advanceTimersByTime(2000);
    expect([renewals(), generate()]).toEqual([1, '7']);
  });

  test('is one for each generator, keeps no process alive, and ends with close', () => {
    const setTimer = vi.spyOn(globalThis, 'setTimeout');
    const { generate, close } = started();
    core.nextText.mockReturnValueOnce(undefined);
    generate();
    expect(vi.getTimerCount()).toBe(1);
    expect(setTimer.mock.results.map(({ value }) => value.hasRef())).toEqual([false, false]);
    setTimer.mockRestore();
    close();
    expect(vi.getTimerCount()).toBe(0);
    expect(core.close).toHaveBeenCalledOnce();
  });

  test('may be a number, as under jsdom', () => {
    const setTimer = vi.spyOn(globalThis, 'setTimeout').mockReturnValue(1);
    expect(started().generate()).toBe('7');
    setTimer.mockRestore();
  });
});
