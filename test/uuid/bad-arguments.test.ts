import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';
import { hex } from '../support/hex.js';
import { holds } from '../support/properties.js';
import { FIRST_MS, id, LAST_MS } from './support.js';

const TYPE = { name: 'TypeError', code: 'IDMINT_INVALID_ARGUMENT' };
const RANGE = { name: 'RangeError', code: 'IDMINT_OUT_OF_RANGE' };

const prefilled = (length = 48) => new Uint8Array(length).fill(0xaa);

/** `call` fails with a short message that names `cause`, and leaves its buffer as it was. */
function expectRefusal(kind, cause, call, buffer = prefilled()) {
  const before = structuredClone(buffer);
  const error = errorOf(() => call(buffer));
  expect({ name: error.name, code: error.code }).toEqual(kind);
  expect(error.message).toContain(cause);
  expect(error.message).toMatch(/^.{1,400}$/);
  expect(buffer).toEqual(before);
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

describe.each(Object.entries(WRITERS))('%s', (_, write) => {
  test('refuses a buffer that is too short for the offset', () => {
    holds(fc.nat(15), fc.nat(40), (room, offset) => {
      expectRefusal(
        RANGE,
        'out of buffer bounds',
        (out) => write(out, offset),
        prefilled(offset + room),
      );
    });
  });

  test('refuses a detached buffer', () => {
    const buffer = prefilled();
    structuredClone(buffer, { transfer: [buffer.buffer] });
    expect(errorOf(() => write(buffer))).toMatchObject(RANGE);
  });

  test('refuses a buffer of the wrong type', () => {
    const wrong = fc.oneof(
      fc.constantFrom(true, 64, prefilled().buffer, new DataView(prefilled().buffer), {}),
      fc.string({ minLength: 1 }),
    );
    holds(wrong, (buffer) => expectRefusal(TYPE, 'buffer: expected', write, buffer));
  });

  test('refuses a fractional, negative or wrong-typed offset', () => {
    const fraction = fc.double({ min: 0, max: 32, noInteger: true });
    holds(fraction, (at) => expectRefusal(RANGE, 'out of buffer bounds', (out) => write(out, at)));
    const negative = fc.double({ max: -Number.MIN_VALUE, noNaN: true });
    holds(negative, (at) => expectRefusal(RANGE, 'out of buffer bounds', (out) => write(out, at)));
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

const notFinite = fc.constantFrom(Number.NaN, Infinity, -Infinity);
const noNumber = fc.oneof(fc.constantFrom('', ' ', 'ab', '1x', {}), fc.boolean(), fc.bigInt());

describe.each(['v1', 'v6'])('%s', (name) => {
  const refuses = (kind, option, values, others = {}) =>
    holds(values, (value) => {
      expectRefusal(kind, `${option}: expected`, (out) =>
        id[name]({ ...others, [option]: value }, out),
      );
    });

  test('refuses a malformed node', () => {
    const badByte = fc.oneof(notFinite, noNumber);
    refuses(
      TYPE,
      'node',
      fc.tuple(fc.nat(5), badByte).map(([at, bad]) => [1, 2, 3, 4, 5, 6].with(at, bad)),
    );
    refuses(
      TYPE,
      'node',
      fc.constantFrom('aa:bb:cc:dd:ee:ff', 0, new Array(6), new ArrayBuffer(6)),
    );
  });

  test.each(['clockseq', 'nsecs'])('refuses a %s that is no finite number', (option) => {
    refuses(RANGE, option, notFinite);
    refuses(TYPE, option, noNumber);
  });

  test.each(['msecs', 'nsecs'])(
    'refuses %s as a string, which uuid turns into nonsense',
    (option) => {
      refuses(TYPE, option, fc.nat().map(String));
    },
  );

  test('reaches the first and the last tick, and no further', () => {
    expect(id.inspect(id[name]({ msecs: FIRST_MS })).ticks).toBe(0n);
    expect(id.inspect(id[name]({ msecs: LAST_MS, nsecs: 6975 })).ticks).toBe(2n ** 60n - 1n);
    refuses(RANGE, 'nsecs', fc.constantFrom(6976, 10_000), { msecs: LAST_MS });
    refuses(RANGE, 'nsecs', fc.constant(-1), { msecs: FIRST_MS });
    refuses(RANGE, 'msecs', fc.constantFrom(FIRST_MS - 1, LAST_MS + 1));
  });
});

test('v7 refuses a time that does not fit, and a seq that is no finite number', () => {
  for (const msecs of [-1, -0.5, 2 ** 48]) {
    expectRefusal(RANGE, 'msecs: expected', (out) => id.v7({ msecs }, out));
  }
  holds(notFinite, (seq) => expectRefusal(RANGE, 'seq:', (out) => id.v7({ seq }, out)));
  holds(noNumber, (seq) => expectRefusal(TYPE, 'seq:', (out) => id.v7({ seq }, out)));
});

test.each(['v1', 'v6', 'v7'])('%s refuses what is no time', (name) => {
  for (const msecs of [Number.NaN, Infinity, -Infinity, new Date(Number.NaN)]) {
    expectRefusal(RANGE, 'msecs: expected', (out) => id[name]({ msecs }, out));
  }
  holds(noNumber, (msecs) => expectRefusal(TYPE, 'msecs:', (out) => id[name]({ msecs }, out)));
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
