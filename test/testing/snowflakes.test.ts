import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createGenerator, leaseGenerator, parse } from '../../src/snowflake/index.js';
import { times } from '../support/children.js';
import { errorOf } from '../support/errors.js';
import { expectRising } from '../support/uuids.js';
import { ANSWERS, FIXED_MS, mock } from './support.js';

/** Two IDs in a tick. */
const NARROW = { epoch: 1000, tickMs: 1000, timeBits: 40, workerBits: 4, sequenceBits: 1 };

const CLOSED = { code: 'IDMINT_CLOSED' };

describe.each([
  ['a shared generator', (layout) => createGenerator({ worker: 7, layout })],
  ["one thread's generator", (layout) => createGenerator({ worker: 7, layout, shared: false })],
  [
    'a leased generator',
    (layout) => leaseGenerator({ client: { query() {} }, layout, workerRange: { min: 7, max: 9 } }),
  ],
])('%s', (_, open) => {
  test('made under a mock, follows whichever mock is on, and throws when none is', async () => {
    mock({ clock: () => FIXED_MS + 5 });
    const { generate, generateBigInt } = await open();
    expect(parse(generate()).time).toEqual(new Date(FIXED_MS + 5));
    const { restore } = mock();
    expect([generate(), generateBigInt()]).toEqual([
      ANSWERS.Snowflake[0],
      BigInt(ANSWERS.Snowflake[1]),
    ]);
    restore();
    expect(errorOf(generate)).toMatchObject(CLOSED);
  });

  test('never repeats, also beside another and when the clock returns to a tick', async () => {
    let now = 0;
    mock({ clock: () => now });
    const both = [await open(), await open()];
    const ids = [];
    for (now of [0, 1, 0, 3_600_000, 0, -60_000, 1].map((ms) => FIXED_MS + ms)) {
      const made = both.map(({ generate }) => generate());
      expect(made.map((id) => parse(id).time.getTime())).toEqual([now, now]);
      ids.push(...made);
    }
    expect(new Set(ids).size).toBe(14);
  });

  test('runs ahead of a clock that stands still, in order', async () => {
    mock();
    const ids = [...(await open(NARROW)).fill(new BigUint64Array(101))];
    expectRising(ids);
    expect(parse(ids[100], { layout: NARROW }).time).toEqual(new Date(FIXED_MS + 50_000));
  });

  test('with no clock, starts at the epoch of a layout that begins later', async () => {
    const layout = { ...NARROW, epoch: FIXED_MS + 1e9 };
    mock();
    const ids = times(101, (await open(layout)).generate).map((id) => parse(id, { layout }));
    expect(ids[0]).toEqual({ time: new Date(layout.epoch), worker: 7, sequence: 0 });
    expect(ids[100].time).toEqual(new Date(layout.epoch + 50_000));
  });

  test('throws for a time that the layout cannot hold', async () => {
    let now = 999;
    mock({ clock: () => now });
    const { generate } = await open({ ...NARROW, timeBits: 1 });
    times(3, () => expect(generate).toThrow('does not begin until'));
    now = 2000;
    times(2, generate);
    expect(generate).toThrow('has run out');
  });

  test('can be closed', async () => {
    mock();
    const generator = await open();
    await generator.close();
    expect(errorOf(generator.generate)).toMatchObject(CLOSED);
  });
});

test('each worker and each layout counts for itself', () => {
  mock();
  const sequences = [{ worker: 1 }, { worker: 2 }, { worker: 1, layout: 'discord' }].map(
    (options) => parse(createGenerator(options).generate()).sequence,
  );
  expect(sequences).toEqual([0, 0, 0]);
});

test('a generator made before any mock stays real', () => {
  const { generateBigInt } = createGenerator({ worker: 7, shared: false });
  const first = generateBigInt();
  mock({ clock: () => 5 });
  expectRising([first, generateBigInt()]);
});

describe('a lease', () => {
  test.each(['postgres', 'mysql'])(
    'on %s sends no query, starts no timer, and outlasts any advance of fake timers',
    async (dialect) => {
      vi.useFakeTimers({ now: FIXED_MS });
      onTestFinished(() => void vi.useRealTimers());
      mock({ clock: () => Date.now() });
      const query = vi.fn();
      const ids = await leaseGenerator({ client: { query }, dialect });
      createGenerator({ worker: 1 }).generate();
      expect(vi.getTimerCount()).toBe(0);

      vi.advanceTimersByTime(86_400_000);
      await ids.ready();
      expect(parse(ids.generate())).toEqual({ time: new Date(), worker: 0, sequence: 0 });
      expect(ids.worker).toBe(0);
      expect(ids.status()).toEqual({
        worker: 0,
        renewedAt: new Date(),
        expiresAt: new Date(Date.now() + 60_000),
        lastError: undefined,
      });

      await ids.close();
      expect(ids.status().expiresAt).toEqual(new Date());
      await expect(ids.ready()).rejects.toMatchObject(CLOSED);
      expect(query).not.toHaveBeenCalled();
    },
  );

  test('is not ready when no mock is on, and can still be closed', async () => {
    const { restore } = mock();
    const ids = await leaseGenerator({ client: { query() {} } });
    restore();
    await expect(ids.ready()).rejects.toMatchObject(CLOSED);
    await expect(ids.close()).resolves.toBeUndefined();
  });

  test('is refused for a bad option, as a real one is', async () => {
    mock();
    const options = { client: { query() {} }, workerRange: { min: 0, max: 1024 } };
    await expect(leaseGenerator(options)).rejects.toMatchObject({ code: 'IDMINT_OUT_OF_RANGE' });
  });
});
