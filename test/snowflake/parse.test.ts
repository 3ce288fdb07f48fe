import { describe, expect, test } from 'vitest';
import { isValid, max, min, parse } from '../../src/snowflake/index.js';
import { errorOf } from '../support/errors.js';

const SAFE = { epoch: Date.UTC(2024, 0), timeBits: 41, workerBits: 5, sequenceBits: 7 };

describe.each([
  ['twitter', '1541815603606036480', '2022-06-28T16:07:40.105Z', 378, 0, 1],
  ['discord', '175928847299117063', '2016-04-30T11:18:25.796Z', 32, 7, 1],
  ['tsid', '38352658567418872', '2020-04-15T19:59:46.360Z', 421, 1016, 1],
  ['sonyflake', '133591991580950539', '2017-03-10T14:37:12.030Z', 11, 5, 10],
  ['sonyflake-v2', '10493835847336449', '2025-03-14T09:26:53.580Z', 513, 3, 10],
  ['mastodon', '114160069089017583', '2025-03-14T09:26:53.589Z', 0, 48_879, 1],
])('a known ID of %s', (layout, id, iso, worker, sequence, tickMs) => {
  const time = new Date(iso);

  test('gives its time, worker and sequence, as text and as a bigint', () => {
    expect(parse(id, { layout })).toEqual({ time, worker, sequence });
    expect(parse(BigInt(id), { layout })).toEqual({ time, worker, sequence });
  });

  test('lies within the bounds of its tick, which touch those of the next', () => {
    const last = +time + tickMs - 1;
    expect(BigInt(min(last, { layout }))).toBeLessThanOrEqual(BigInt(id));
    expect(BigInt(max(time, { layout }))).toBeGreaterThan(BigInt(id));
    expect(BigInt(max(time, { layout })) + 1n).toBe(BigInt(min(last + 1, { layout })));
  });
});

test("the default layout is twitter's", () => {
  expect(parse('1541815603606036480').worker).toBe(378);
});

test('a layout of 53 bits ends at the largest safe integer', () => {
  const last = SAFE.epoch + 2 ** 41 - 1;
  expect(max(last, { layout: SAFE })).toBe(String(Number.MAX_SAFE_INTEGER));
  expect(parse(Number.MAX_SAFE_INTEGER, { layout: SAFE })).toEqual({
    time: new Date(last),
    worker: 31,
    sequence: 127,
  });
});

test.each([
  ['', 0, 'decimal digits'],
  ['-1', 0, 'decimal digits'],
  ['1.5418156036060365e18', 1, 'decimal digits'],
  ['12\n', 2, 'decimal digits'],
  ['10x', 2, 'decimal digits'],
  ['012', 0, 'leading zero'],
  [`${'1'.repeat(30)}x`, 20, '20 digits'],
  ['1'.repeat(21), 20, '20 digits'],
  [String(2n ** 63n), 0, '63 bits'],
])('%j is refused at position %i: %s', (id, position, rule) => {
  expect(isValid(id)).toBe(false);
  expect(errorOf(() => parse(id))).toMatchObject({
    code: 'IDMINT_INVALID_SNOWFLAKE',
    message: expect.stringMatching(/^Invalid Snowflake/),
    position,
    rule: expect.stringContaining(rule),
  });
});

test('a layout of 64 bits takes them all', () => {
  expect(isValid(2n ** 64n - 1n, { layout: 'discord' })).toBe(true);
  expect(isValid(2n ** 64n, { layout: 'discord' })).toBe(false);
});

test.each([JSON.parse('1541815603606036481'), 1.5, null, ['1']])('%j is no exact ID', (id) => {
  expect(isValid(id)).toBe(false);
  expect(errorOf(() => parse(id))).toMatchObject({
    code: 'IDMINT_INVALID_ARGUMENT',
    message: expect.stringContaining('id: expected a string, a bigint or a safe integer'),
  });
});

test.each([0, Date.UTC(2100, 0), new Date(Number.NaN)])('the time %s has no bounds', (time) => {
  for (const bound of [min, max])
    expect(errorOf(() => bound(time)).code).toBe('IDMINT_OUT_OF_RANGE');
});

test('the bounds reach from the first millisecond of a layout to its last', () => {
  const options = { layout: { ...SAFE, timeBits: 10 } };
  expect(min(SAFE.epoch, options)).toBe('0');
  expect(parse('0', options)).toEqual({ time: new Date(SAFE.epoch), worker: 0, sequence: 0 });
  for (const time of [SAFE.epoch - 1, SAFE.epoch + 1024]) {
    expect(() => min(time, options)).toThrow(
      'time: expected a time from 2024-01-01T00:00:00.000Z to 2024-01-01T00:00:01.023Z',
    );
  }
});

test.each([String(SAFE.epoch), BigInt(SAFE.epoch), undefined])('%o is no time', (time) => {
  expect(() => min(time)).toThrow('time: expected Unix milliseconds or a Date');
});

test.each([
  ['twitter', 63n],
  ['discord', 64n],
  ['tsid', 64n],
  ['sonyflake', 63n],
])('the layout %s has %s bits', (layout, bits) => {
  expect([2n ** bits - 1n, 2n ** bits].map((id) => isValid(id, { layout }))).toEqual([true, false]);
});

test('a mistyped option is refused', () => {
  expect(() => isValid('1', { layuot: 'discord' })).toThrow('expected only layout, got "layuot"');
});

test.each([
  ['epoch', 0, 8.64e15],
  ['tickMs', 1, 1000],
  ['timeBits', 1, 52],
  ['workerBits', 0, 30],
  ['sequenceBits', 1, 30],
])("a layout's %s is a whole number from %i to %i", (name, least, most) => {
  const smallest = { epoch: 0, timeBits: 1, workerBits: 1, sequenceBits: 1 };
  const check = (value) => isValid('1', { layout: { ...smallest, [name]: value } });
  const refusal = (code) => ({
    code,
    message: expect.stringContaining(`${name}: expected a whole number from ${least} to ${most}`),
  });
  // The last epoch is the one whose two ticks end with the last time of a Date.
  expect([check(least), check(name === 'epoch' ? most - 2 : most)]).toEqual([true, true]);
  for (const value of [least - 1, most + 1]) {
    expect(errorOf(() => check(value))).toMatchObject(refusal('IDMINT_OUT_OF_RANGE'));
  }
  expect(errorOf(() => check(1.5))).toMatchObject(refusal('IDMINT_INVALID_ARGUMENT'));
});

test('a layout of your own may have 64 bits, and the worker last', () => {
  const layout = { epoch: 0, timeBits: 40, workerBits: 8, sequenceBits: 16, workerLast: true };
  expect(parse(0xf123456789_abcd_efn, { layout })).toEqual({
    time: new Date(0xf123456789),
    worker: 0xef,
    sequence: 0xabcd,
  });
});

test.each([
  [null, 'layout: expected twitter'],
  [['twitter'], 'options: expected an object'],
  ['constructor', 'layout: expected twitter, discord, tsid, sonyflake, sonyflake-v2, mastodon or'],
  [{ ...SAFE, epoch: undefined }, 'epoch: expected a whole number'],
  [{ ...SAFE, tickMs: 0 }, 'tickMs: expected a whole number from 1 to 1000'],
  [{ ...SAFE, sequenceBits: 19 }, 'layout: expected at most 64 bits, got 65'],
  [{ ...SAFE, timeBits: 50, tickMs: 10 }, 'timeBits: expected few enough for a Date'],
  [{ ...SAFE, workerLast: 1 }, 'workerLast: expected true or false'],
  [{ ...SAFE, nodeBits: 3 }, 'got "nodeBits"'],
])('the layout %j is refused', (layout, message) => {
  expect(() => parse('1', { layout })).toThrow(message);
});
