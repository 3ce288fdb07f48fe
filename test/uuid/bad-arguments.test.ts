import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';
import { hex } from '../support/hex.js';
import { holds, samplesOf } from '../support/properties.js';
import { FIRST_MS, id, LAST_MS } from './support.js';

const TYPE = { name: 'TypeError', code: 'IDMINT_INVALID_ARGUMENT' };
const RANGE = { name: 'RangeError', code: 'IDMINT_OUT_OF_RANGE' };

const prefilled = (length = 48) => new Uint8Array(length).fill(0xaa);

/**
 * `call` fails with a short message that names `cause`, and leaves its buffer as it was.
 * Node's assertions take a fraction of the time of `expect`.
 */
function expectRefusal(kind, cause, call, buffer = prefilled()) {
  const before = structuredClone(buffer);
  const { name, code, message } = errorOf(() => call(buffer));
  assert.deepEqual({ name, code }, kind, message);
  assert(message.includes(cause), `"${message}" does not name "${cause}"`);
  assert.match(message, /^.{1,400}$/);
  assert.deepEqual(buffer, before);
}

const WRITERS = {
  v1: (...rest) => id.v1(undefined, ...rest),
  'v1 with a node': (...rest) => id.v1({ node: prefilled(6) }, ...rest),
  v3: (...rest) => id.v3('name', id.v3.DNS, ...rest),
  v4: (...rest) => id.v4(undefined, ...rest),
  v5: (...rest) => id.v5('name', id.v5.DNS, ...rest),
  v6: (...rest) => id.v6(undefined, ...rest),
  v7: (...rest) => id.v7(undefined, ...rest),
  'v7 with a time': (...rest) => id.v7({ msecs: 0 }, ...rest),
  v8: (...rest) => id.v8(new Uint8Array(16), ...rest),
  v8Sha256: (...rest) => id.v8Sha256('name', id.v5.DNS, ...rest),
};

const ROOMS_AND_OFFSETS = samplesOf(fc.tuple(fc.nat(15), fc.nat(40)));
const FRACTIONS = samplesOf(fc.double({ min: 0, max: 32, noInteger: true }));
const NEGATIVES = samplesOf(fc.double({ max: -Number.MIN_VALUE, noNaN: true }));
const NO_BUFFERS = [
  ...[true, 64, prefilled().buffer, new DataView(prefilled().buffer), {}],
  ...samplesOf(fc.string({ minLength: 1 }), 150),
];

describe.each(Object.entries(WRITERS))('%s', (_, write) => {
  test('refuses a buffer that is too short for the offset', () => {
    for (const [room, at] of ROOMS_AND_OFFSETS) {
      expectRefusal(RANGE, 'out of buffer bounds', (out) => write(out, at), prefilled(at + room));
    }
  });

  test('refuses a detached buffer', () => {
    const buffer = prefilled();
    structuredClone(buffer, { transfer: [buffer.buffer] });
    expect(errorOf(() => write(buffer))).toMatchObject(RANGE);
  });

  test('refuses a buffer of the wrong type', () => {
    for (const buffer of NO_BUFFERS) expectRefusal(TYPE, 'buffer: expected', write, buffer);
  });

  test('refuses a fractional, negative or wrong-typed offset', () => {
    for (const at of [...FRACTIONS, ...NEGATIVES]) {
      expectRefusal(RANGE, 'out of buffer bounds', (out) => write(out, at));
    }
    for (const at of ['0', 1n, true, [1], Symbol()]) {
      expectRefusal(TYPE, 'offset: expected', (out) => write(out, at));
    }
  });

  test('writes 16 bytes and no more, into a Buffer or an array of another realm', () => {
    for (const buffer of [
      Buffer.alloc(48, 0xaa),
      runInNewContext('new Uint8Array(48).fill(0xaa)'),
    ]) {
      const view = buffer.subarray(4);
      expect(write(view, 5)).toBe(view);
      expect(hex(buffer)).toMatch(/^a{18}.{12}[1-8].{3}[89ab].{15}a{46}$/);
    }
  });
});

const NOT_FINITE = [Number.NaN, Infinity, -Infinity];
const NO_NUMBERS = ['', ' ', 'ab', '1x', {}, true, false, ...samplesOf(fc.bigInt(), 100)];

/** The function `name` refuses each of `values` as `option`. */
function refuses(name, kind, option, values, others = {}) {
  for (const value of values) {
    expectRefusal(kind, `${option}: expected`, (out) =>
      id[name]({ ...others, [option]: value }, out),
    );
  }
}

describe.each(['v1', 'v6'])('%s', (name) => {
  test('refuses a malformed node', () => {
    const node = [1, 2, 3, 4, 5, 6];
    for (const at of node.keys()) {
      refuses(
        name,
        TYPE,
        'node',
        [...NOT_FINITE, ...NO_NUMBERS].map((bad) => node.with(at, bad)),
      );
    }
    refuses(name, TYPE, 'node', ['aa:bb:cc:dd:ee:ff', 0, new Array(6), new ArrayBuffer(6)]);
  });

  test.each(['clockseq', 'nsecs'])('refuses a %s that is no finite number', (option) => {
    refuses(name, RANGE, option, NOT_FINITE);
    refuses(name, TYPE, option, NO_NUMBERS);
  });

  test.each(['msecs', 'nsecs'])(
    'refuses %s as a string, which uuid turns into nonsense',
    (option) => {
      refuses(name, TYPE, option, samplesOf(fc.nat().map(String)));
    },
  );

  test('reaches the first and the last tick, and no further', () => {
    expect(id.inspect(id[name]({ msecs: FIRST_MS })).ticks).toBe(0n);
    expect(id.inspect(id[name]({ msecs: LAST_MS, nsecs: 6975 })).ticks).toBe(2n ** 60n - 1n);
    refuses(name, RANGE, 'nsecs', [6976, 10_000], { msecs: LAST_MS });
    refuses(name, RANGE, 'nsecs', [-1], { msecs: FIRST_MS });
    refuses(name, RANGE, 'msecs', [FIRST_MS - 1, LAST_MS + 1]);
  });
});

test('v7 refuses a time that does not fit, and a seq that is no finite number', () => {
  refuses('v7', RANGE, 'msecs', [-1, -0.5, 2 ** 48]);
  refuses('v7', RANGE, 'seq', NOT_FINITE);
  refuses('v7', TYPE, 'seq', NO_NUMBERS);
});

test.each(['v1', 'v6', 'v7'])('%s refuses what is no time', (name) => {
  refuses(name, RANGE, 'msecs', [...NOT_FINITE, new Date(Number.NaN)]);
  refuses(name, TYPE, 'msecs', NO_NUMBERS);
});

test.each(['v1', 'v4', 'v6', 'v7'])('%s refuses randomness that is not bytes', (name) => {
  for (const random of ['0123456789abcdef', new ArrayBuffer(16), new Array(16), 0]) {
    expectRefusal(TYPE, 'random: expected', (out) => id[name]({ random }, out));
    expectRefusal(TYPE, 'rng(): expected', (out) => id[name]({ rng: () => random }, out));
  }
  expectRefusal(TYPE, 'rng: expected', (out) => id[name]({ rng: prefilled() }, out));
});

test('v4 refuses fractions as random bytes', () => {
  expectRefusal(TYPE, 'random: expected', (out) => id.v4({ random: Array(16).fill(0.5) }, out));
});

test.each(['v3', 'v5', 'v8Sha256'])('%s refuses a name or namespace of the wrong type', (name) => {
  for (const value of [undefined, null, 42, {}, ['a'], [0.5], [256], new ArrayBuffer(4)]) {
    expectRefusal(TYPE, 'name: expected', (out) => id[name](value, id.v5.DNS, out));
  }
  for (const namespace of [42, Array(16).fill('ab'), new Array(16), new Uint16Array(8)]) {
    expectRefusal(TYPE, 'Namespace must', (out) => id[name]('name', namespace, out));
  }
});

test('v8 takes exactly 16 bytes', () => {
  for (const length of [0, 15, 17])
    expectRefusal(RANGE, 'bytes:', (out) => id.v8(prefilled(length), out));
  for (const bytes of [undefined, id.NIL])
    expectRefusal(TYPE, 'bytes:', (out) => id.v8(bytes, out));
});

test.each([
  ['v1ToV6', 1],
  ['v6ToV1', 6],
])('%s refuses every other version and variant', (name, version) => {
  const others = fc.uuid({ version: [1, 2, 3, 4, 5, 6, 7, 8].filter((v) => v !== version) });
  const otherVariant = fc.uuid({ version }).map((uuid) => id.parse(uuid).with(8, 0xc0));
  holds(fc.oneof(others, others.map(id.parse), otherVariant, fc.constant(id.NIL)), (uuid) => {
    const kind = { name: 'TypeError', code: 'IDMINT_WRONG_VERSION' };
    expectRefusal(kind, `expected a v${version}`, () => id[name](uuid));
  });
  expectRefusal(RANGE, '16 bytes', () => id[name](prefilled(15)));
});
