// The same calls on the `uuid` package and on this one.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { fromHex, hyphenate } from '../support/hex.js';
import { bytesOf, holds } from '../support/properties.js';
import { FIRST_MS, id, LAST_MS, uuid } from './support.js';

/** Everything that a program can see of a call. `uuid` changes its inputs, so each gets a copy. */
function outcome(library, name, given, prepare) {
  const args = prepare(structuredClone(given));
  try {
    const result = library[name](...args);
    return { result, returnedArgument: typeof result === 'object' && args.indexOf(result) };
  } catch (error) {
    return { error: error.constructor, message: error.message };
  }
}

/** Node's comparison takes a fraction of the time of `expect`. */
function expectSame(name, args, prepare = (same) => same) {
  const expected = outcome(uuid, name, args, prepare);
  deepStrictEqual(outcome(id, name, args, prepare), expected);
  compared.push(expected);
}

// A property whose inputs were all refused would compare nothing but errors.
const compared = [];
afterEach(() => {
  const outcomes = compared.splice(0);
  if (outcomes.length < 100) return; // No property, but a few examples.
  expect(outcomes.filter(({ error }) => !error).length).toBeGreaterThan(outcomes.length / 10);
});

const orList = (bytes) =>
  fc.oneof(
    bytes,
    bytes.map((each) => [...each]),
  );
const optional = (value) =>
  fc.oneof({ arbitrary: value, weight: 4 }, fc.constantFrom(undefined, null));
const time = (min, max) =>
  fc.oneof(
    fc.integer({ min, max }),
    fc.double({ min, max, noNaN: true }),
    fc.constantFrom(min, max),
  );

// These are sometimes too short or out of bounds, so refusals are compared too.
const random = orList(fc.oneof(bytesOf(16), bytesOf(12, 24)));
const buffer = fc.oneof(fc.constantFrom(undefined, null), orList(bytesOf(12, 40)));
const offset = fc.option(fc.integer({ min: -2, max: 12 }), { nil: undefined });

const gregorian = fc.record({
  random,
  msecs: time(FIRST_MS, LAST_MS - 2),
  nsecs: optional(fc.nat(9999)),
  clockseq: optional(fc.nat(0x3fff)),
  node: optional(orList(bytesOf(6, 8))),
});
const OPTIONS = {
  v1: gregorian,
  v4: fc.record({ random }),
  v6: gregorian,
  v7: fc.record({
    random,
    msecs: time(0, 2 ** 48 - 1),
    seq: optional(fc.integer({ min: 0, max: 2 ** 32 - 1 })),
  }),
};

const anyUuid = fc.oneof(
  fc.uuid(),
  fc.constantFrom(uuid.NIL, uuid.MAX),
  bytesOf(16).map(hyphenate),
);
const character = fc.oneof(
  fc.constantFrom(...'09afAF-gG/:@` \n\u0130\u0161\u212a\uff10'),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const nearUuid = fc
  .tuple(anyUuid, fc.nat(36), character)
  .map(([text, at, other]) => text.slice(0, at) + other + text.slice(at + 1));
const text = fc.oneof(anyUuid, fc.mixedCase(anyUuid), nearUuid);

test('every export of uuid is here, with its constants', () => {
  expect(Object.keys(uuid)).toHaveLength(14);
  expect(Object.keys(id)).toEqual(expect.arrayContaining(Object.keys(uuid)));
  const constants = ({ NIL, MAX, v3, v5 }) => [NIL, MAX, v3.DNS, v3.URL, v5.DNS, v5.URL];
  expect(constants(id)).toEqual(constants(uuid));
});

describe.each(Object.keys(OPTIONS))('%s agrees with uuid', (name) => {
  test('given random', () => {
    holds(OPTIONS[name], buffer, offset, (...args) => expectSame(name, args));
  });

  test('given rng', () => {
    const withRng = ([{ random, ...rest }, ...args]) => [{ ...rest, rng: () => random }, ...args];
    holds(OPTIONS[name], buffer, offset, (...args) => expectSame(name, args, withRng));
  });

  test('in taking null as offset 0', () => {
    holds(OPTIONS[name], (options) => expectSame(name, [options, new Uint8Array(20), null]));
  });

  test('in preferring random to rng', () => {
    const withBoth = ([options]) => [{ ...options, rng: () => new Uint8Array(16) }];
    holds(OPTIONS[name], (options) => expectSame(name, [options], withBoth));
  });

  test.each([null, 0, 7, 'text', { unknown: true }])('in ignoring %o as options', (options) => {
    expect(uuid.version(id[name](options))).toBe(uuid.version(uuid[name](options)));
  });
});

test.each(['v1', 'v6'])('%s agrees with uuid when every field is given and no random', (name) => {
  const fields = fc.record({
    msecs: time(FIRST_MS, LAST_MS - 2),
    clockseq: fc.nat(0x3fff),
    node: bytesOf(6),
  });
  holds(fields, (options) => expectSame(name, [options]));
});

describe.each(['v3', 'v5'])('%s agrees with uuid', (name) => {
  const value = fc.oneof(fc.string({ unit: 'binary', maxLength: 80 }), orList(bytesOf(0, 80)));
  const namespace = fc.oneof(text, orList(bytesOf(16)), optional(orList(bytesOf(15, 17))));

  test('on names, namespaces and buffers', () => {
    holds(value, namespace, buffer, offset, (...args) => expectSame(name, args));
  });

  test.each(['\ud800', 'a\udc00b', '\udc00\ud800'])('on the lone surrogate in %j', (lone) => {
    expectSame(name, [lone, uuid.v5.DNS]);
  });

  test('on no arguments', () => expectSame(name, []));
});

test.each(['validate', 'parse', 'version'])('%s agrees with uuid on any input', (name) => {
  holds(text, (input) => expectSame(name, [input]));
  holds(fc.jsonValue(), (input) => expectSame(name, [input]));
  for (const input of [undefined, [uuid.NIL], uuid.parse(uuid.MAX)]) expectSame(name, [input]);
});

test('validate agrees with uuid on every digit in every place', () => {
  for (const base of [uuid.NIL, uuid.MAX, uuid.v5.DNS]) {
    for (let at = 0; at < 36; at++) {
      for (const digit of '0123456789abcdef-') {
        expectSame('validate', [base.slice(0, at) + digit + base.slice(at + 1)]);
      }
    }
  }
});

test('stringify agrees with uuid', () => {
  const embedded = fc.tuple(bytesOf(0, 3), anyUuid, fc.constantFrom(14, 15, 16, 16, 16));
  holds(embedded, fc.boolean(), ([before, value, length], asList) => {
    const list = [...before, ...fromHex(value).subarray(0, length)];
    expectSame('stringify', [asList ? list : Uint8Array.from(list), before.length]);
  });
  holds(
    orList(bytesOf(0, 30)),
    fc.constantFrom(undefined, null, -1, 0.5, 3, Number.NaN),
    (...args) => expectSame('stringify', args),
  );
});

test.each([
  ['v1ToV6', 1],
  ['v6ToV1', 6],
])('%s agrees with uuid', (name, version) => {
  const valid = fc.uuid({ version });
  const longer = valid.map((text) => Uint8Array.of(...uuid.parse(text), 1, 2));
  const bytes = orList(fc.oneof(valid.map(uuid.parse), longer));
  const input = fc.oneof(fc.mixedCase(valid), bytes, fc.string());
  holds(input, (value) => expectSame(name, [value]));
});

describe('arguments outside the documented types and ranges', () => {
  const known = { msecs: 1_645_557_742_000, random: Array.from({ length: 16 }, (_, i) => 13 * i) };
  const number = fc.oneof(
    fc.integer(),
    fc.maxSafeInteger(),
    fc.double({ min: -1e6, max: 1e6, noNaN: true }),
  );
  const numeric = fc.oneof(number, number.map(String));
  const inAnyList = (items) =>
    fc.oneof(
      items,
      items.map((each) => ({ ...each, length: each.length })),
      ...[Int8Array, Uint8ClampedArray, Uint32Array].map((List) =>
        items.map((each) => List.from(each)),
      ),
    );
  const listOf = (item, minLength, maxLength = minLength) =>
    inAnyList(fc.array(item, { minLength, maxLength }));

  test.each(['v1', 'v6'])('%s takes any clockseq, and keeps the variant', (name) => {
    holds(numeric, (clockseq) => {
      const options = { ...known, clockseq };
      const theirs = uuid[name](options, new Uint8Array(16));
      theirs[8] &= 0xbf; // `uuid` lets bit 14 of the sequence corrupt the variant.
      expect(id[name](options)).toBe(uuid.stringify(theirs));
    });
    expect(id.inspect(id[name]({ clockseq: -2 })).clockSequence).toBe(0x3ffe);
  });

  test.each([
    ['v7', 'seq', numeric],
    ['v7', 'msecs', fc.nat().map(String)],
    ...['v1', 'v6'].flatMap((name) => [
      [
        name,
        'nsecs',
        fc.oneof(
          fc.integer(),
          fc.integer().map((n) => n / 8),
        ),
      ],
      [name, 'node', listOf(numeric, 0, 8)],
    ]),
    ...['v1', 'v6', 'v7'].map((name) => [name, 'random', listOf(numeric, 16)]),
    ['v4', 'random', listOf(fc.integer(), 16)],
  ])('%s agrees with uuid on %s', (name, option, values) => {
    holds(values, (value) => {
      expectSame(name, [
        { ...known, node: [1, 2, 3, 4, 5, 6], [option]: value },
        new Uint8Array(16),
      ]);
    });
  });

  test.each(['v1', 'v6', 'v7'])("%s takes a date library's object as msecs", (name) => {
    expectSame(name, [], () => [{ ...known, msecs: { valueOf: () => 1e12 } }]);
  });

  test.each(['v1', 'v4', 'v6', 'v7'])('%s writes into any list', (name) => {
    holds(listOf(fc.nat(255), 20), (out) => expectSame(name, [known, out, 2]));
  });

  test.each(['v1', 'v4', 'v6', 'v7'])('%s does without an rng that returns nothing', (name) => {
    const make = () => id[name]({ rng() {} });
    expect(uuid.parse(make())).not.toEqual(uuid.parse(make()));
  });

  test.each(['v3', 'v5'])('%s takes any list of bytes, signed ones too', (name) => {
    const signed = fc.int8Array().map((bytes) => [...bytes]);
    holds(fc.oneof(signed, listOf(fc.nat(255), 0, 9)), listOf(numeric, 16), (...args) =>
      expectSame(name, args),
    );
  });

  test('stringify takes any list, and bytes that went through JSON', () => {
    const bytes = fc.uuid().map((each) => [...uuid.parse(each)]);
    const written = bytes.map((each) => ({ ...each.map(String) }));
    holds(fc.oneof(inAnyList(bytes), written), (list) => expectSame('stringify', [list]));
  });
});
