// What v1, v4, v6, v7 and fill ask of an engine, and what they make of its answer.
// Expected values are from RFC 9562, appendix A.
import { describe, expect, test, vi } from 'vitest';
import { V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../../../src/engine/series.js';
import { bindFill } from '../../../src/uuid/make/fill.js';
import { bindV1, bindV6, bindV7 } from '../../../src/uuid/make/time-based.js';
import { bindV4 } from '../../../src/uuid/make/v4.js';
import { errorOf } from '../../support/errors.js';
import { fromHex, hyphenate } from '../../support/hex.js';

const RFC_MS = 1_645_557_742_000;
const RFC_NODE = fromHex('9f6bdeced846');
const RFC_V4_BYTES = fromHex('919108f752d133205bacf847db4148a8');

/** What the engine returns for each series. Only the v7 has a real time, which is the RFC's. */
const ALLOCATED = {
  [V1]: '11111111-1111-1111-8111-111111111111',
  [V6]: '66666666-6666-6666-8666-666666666666',
  [V7]: '017f22e2-79b0-7777-8777-777777777777',
  [V1_ANY_NODE]: 'a1a1a1a1-a1a1-11a1-a1a1-a1a1a1a1a1a1',
  [V6_ANY_NODE]: 'a6a6a6a6-a6a6-66a6-a6a6-a6a6a6a6a6a6',
};
const ALLOCATED_V4 = '44444444-4444-4444-8444-444444444444';
const FRESH = fromHex('e0e1e2e3e4e5e6e7e8e9eaebecedeeef');
const GIVEN = fromHex('c0c1c2c3c4c5c6c7c8c9cacbcccdcecf');

const generator = {
  v1: () => 'a plain v1',
  v6: () => 'a plain v6',
  v7: () => 'a plain v7',
  next: (series) => fromHex(ALLOCATED[series]),
};
const fillRandom = (out) => out.set(FRESH);
const make = {
  v1: bindV1(() => generator, fillRandom),
  v4: bindV4(
    () => 'a plain v4',
    () => fromHex(ALLOCATED_V4),
  ),
  v6: bindV6(() => generator, fillRandom),
  v7: bindV7(() => generator, fillRandom),
};

describe.each([
  ['v1', ALLOCATED[V1]],
  ['v4', ALLOCATED_V4],
  ['v6', ALLOCATED[V6]],
  ['v7', ALLOCATED[V7]],
])('%s', (name, allocated) => {
  test.each([undefined, null, {}, { random: null, msecs: null, seq: null, node: null }])(
    "with the options %j is the engine's own, as text or in a buffer",
    (options) => {
      expect(make[name](options)).toBe(`a plain ${name}`);
      expect(hyphenate(make[name](options, new Uint8Array(18), 2).subarray(2))).toBe(allocated);
    },
  );

  test("with an rng that returns nothing is the engine's own", () => {
    expect(hyphenate(make[name]({ rng() {} }, new Uint8Array(16)))).toBe(allocated);
  });

  test('with given random bytes goes into a buffer at its offset', () => {
    const buffer = make[name]({ random: GIVEN }, new Uint8Array(18), 2);
    expect(hyphenate(buffer.subarray(2))).toBe(make[name]({ random: GIVEN }));
  });
});

test.each([
  ['v1', { node: RFC_NODE }, 'a1a1a1a1-a1a1-11a1-a1a1-9f6bdeced846'],
  ['v1', { node: [1, '2', 3] }, 'a1a1a1a1-a1a1-11a1-a1a1-010203000000'],
  ['v1', { clockseq: 0x33c8 }, '11111111-1111-1111-b3c8-111111111111'],
  ['v1', { clockseq: -1 }, '11111111-1111-1111-bfff-111111111111'],
  ['v1', { clockseq: 0, node: RFC_NODE }, 'a1a1a1a1-a1a1-11a1-8000-9f6bdeced846'],
  ['v6', { node: RFC_NODE }, 'a6a6a6a6-a6a6-66a6-a6a6-9f6bdeced846'],
  ['v6', { clockseq: 0 }, 'a6a6a6a6-a6a6-66a6-8000-a6a6a6a6a6a6'],
])(
  '%s(%j) has a time from the series that stays unique with those fields',
  (name, options, uuid) => {
    expect(make[name](options)).toBe(uuid);
  },
);

test.each([
  ['v1', { msecs: RFC_MS }, 'c232ab00-9414-11ec-a8e9-ebebecedeeef'],
  ['v1', { msecs: 0 }, '13814000-1dd2-11b2-a8e9-ebebecedeeef'],
  ['v1', { nsecs: 5 }, 'c232ab05-9414-11ec-a8e9-ebebecedeeef'],
  ['v1', { nsecs: 0 }, 'c232ab00-9414-11ec-a8e9-ebebecedeeef'],
  ['v1', { random: GIVEN }, 'c232ab00-9414-11ec-88c9-cbcbcccdcecf'],
  [
    'v1',
    { msecs: RFC_MS, clockseq: 0x33c8, node: RFC_NODE },
    'c232ab00-9414-11ec-b3c8-9f6bdeced846',
  ],
  ['v6', { rng: () => GIVEN }, '1ec9414c-232a-6b00-88c9-cbcbcccdcecf'],
  ['v6', { msecs: { valueOf: () => RFC_MS }, nsecs: 5 }, '1ec9414c-232a-6b05-a8e9-ebebecedeeef'],
  ['v7', { msecs: 0 }, '00000000-0000-766e-9fa3-a6ebecedeeef'],
  ['v7', { msecs: '5' }, '00000000-0005-766e-9fa3-a6ebecedeeef'],
  ['v7', { seq: 0 }, '017f22e2-79b0-7000-8000-02ebecedeeef'],
  ['v7', { seq: -1 }, '017f22e2-79b0-7fff-bfff-feebecedeeef'],
  ['v7', { random: GIVEN }, '017f22e2-79b0-746c-9f23-26cbcccdcecf'],
  ['v7', { random: Array(16).fill(0xff) }, '017f22e2-79b0-77ff-bfff-ffffffffffff'],
  ['v7', { rng: () => GIVEN }, '017f22e2-79b0-746c-9f23-26cbcccdcecf'],
  ['v4', { random: RFC_V4_BYTES }, '919108f7-52d1-4320-9bac-f847db4148a8'],
  ['v4', { random: [...RFC_V4_BYTES, 0.5] }, '919108f7-52d1-4320-9bac-f847db4148a8'],
])("%s(%j) has the engine's time and fresh bits where it is given none", (name, options, uuid) => {
  expect(make[name](options)).toBe(uuid);
});

test('a node is read once, before its UUID is begun', () => {
  let inner = '';
  const node = Object.defineProperty([...RFC_NODE], 5, {
    get() {
      inner = make.v6({ clockseq: 0 });
      return RFC_NODE[5];
    },
  });
  expect(make.v1({ node })).toBe('a1a1a1a1-a1a1-11a1-a1a1-9f6bdeced846');
  expect(inner).toBe('a6a6a6a6-a6a6-66a6-8000-a6a6a6a6a6a6');
});

const [TYPE, RANGE] = ['IDMINT_INVALID_ARGUMENT', 'IDMINT_OUT_OF_RANGE'];

const refusal = (code, start) => ({ code, message: expect.stringMatching(`^${start}`) });

test.each([
  ['v1', { node: 'a' }, TYPE, 'node: expected a Uint8Array'],
  ['v1', { clockseq: 'a' }, TYPE, 'clockseq: expected a finite number'],
  ['v1', { msecs: '5' }, TYPE, 'msecs: expected'],
  ['v4', { random: Array(16).fill(0.5) }, TYPE, 'random: expected a Uint8Array'],
  ['v7', { seq: Infinity }, RANGE, 'seq: expected a finite number'],
  ['v7', { msecs: Object.create(null) }, TYPE, 'msecs: expected'],
  ['v7', { msecs: true }, TYPE, 'msecs: expected'],
  ['v7', { msecs: { valueOf: () => Number.NaN } }, RANGE, 'msecs: expected'],
])('%s(%j) is refused', (name, options, code, message) => {
  expect(errorOf(() => make[name](options))).toMatchObject(refusal(code, message));
});

describe('fill', () => {
  function spiedFill() {
    const [write, writeV4] = [vi.fn(), vi.fn()];
    return { write, writeV4, fill: bindFill(() => ({ write }), writeV4) };
  }

  test.each([
    [1, V1],
    [6, V6],
    [7, V7],
  ])('asks the generator for as many v%i as fit', (version, series) => {
    const { fill, write } = spiedFill();
    const bytes = new Uint8Array(110);
    expect([fill(version, bytes), fill(version, bytes, { format: 'text' })]).toEqual([6, 2]);
    expect(write.mock.calls).toEqual([
      [series, bytes, 0, 6, 'bytes'],
      [series, bytes, 0, 2, 'text'],
    ]);
  });

  test('asks the engine for as many v4 as fit', () => {
    const { fill, write, writeV4 } = spiedFill();
    const bytes = new Uint8Array(37);
    expect(fill(4, bytes, { format: 'text' })).toBe(1);
    expect([write.mock.calls, writeV4.mock.calls]).toEqual([[], [[bytes, 0, 1, 'text']]]);
  });

  test.each([
    [TYPE, 'version: expected 1, 4, 6 or 7', [5, new Uint8Array(16)]],
    [TYPE, 'bytes: expected a Uint8Array', [7, new Uint16Array(16)]],
    [TYPE, 'options: expected only format', [7, new Uint8Array(16), { text: true }]],
    [TYPE, 'format: expected "bytes" or "text"', [7, new Uint8Array(16), { format: 'hex' }]],
    [RANGE, 'bytes: expected an attached buffer of at least 16', [7, new Uint8Array(15)]],
  ])('throws %s for "%s"', (code, message, args) => {
    expect(errorOf(() => spiedFill().fill(...args))).toMatchObject(refusal(code, message));
  });
});
