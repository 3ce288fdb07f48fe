// The pure engine, where `crypto` is a polyfill, a mock, broken or absent.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { times } from '../support/children.js';
import { errorOf } from '../support/errors.js';

const platform = globalThis.crypto;
const real = platform.getRandomValues.bind(platform);
const randomUUID = platform.randomUUID.bind(platform);
const fresh = (length) => real(new Uint8Array(length));

/** A source whose bytes look random, and are the same each time that this is called. */
function seeded() {
  let state = 1;
  return (array) => {
    for (let i = 0; i < array.length; i++) {
      state = (state * 48_271) % 0x7fff_ffff;
      array[i] = state >> 8;
    }
    return array;
  };
}

function expectDistinct(uuids) {
  expect(uuids.filter((uuid) => !id.validate(uuid))).toEqual([]);
  expect(new Set(uuids).size).toBe(uuids.length);
}

let id: typeof import('../../src/pure.js');

// Each test starts with an empty pool.
async function reload() {
  vi.resetModules();
  id = await import('../../src/pure.js');
}
beforeEach(reload);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

const CALLS = [
  () => id.v1(),
  () => id.v4(),
  () => id.v4({}, new Uint8Array(16)),
  () => id.v6(),
  () => id.v7(),
  () => id.v7({ msecs: 0 }),
  () => id.fill(4, new Uint8Array(16)),
  () => id.createGenerator({ clock: () => 0 }).v7(),
];

function expectRefusals(calls = CALLS, advice = 'react-native-get-random-values') {
  for (const call of calls) {
    expect(errorOf(call)).toMatchObject({
      code: 'IDMINT_NO_RANDOMNESS',
      message: expect.stringContaining(advice),
    });
  }
}

test.each([
  ['returns new bytes', (array) => fresh(array.length)],
  ['returns 16 new bytes, whatever it is asked', () => fresh(16)],
  ['returns a plain array', (array) => [...fresh(array.length)]],
  ['returns new bytes, and refuses floats', (array) => real(array.slice())],
  ['fills its argument and returns nothing', (array) => void real(array)],
  ['fills only 16 bytes', (array) => array.set(fresh(16))],
])('a getRandomValues that %s gives good UUIDs', (_, getRandomValues) => {
  vi.stubGlobal('crypto', { getRandomValues });
  expectDistinct([id.v4, id.v1, () => id.v7({ msecs: 0 })].flatMap((f) => times(300, () => f())));
});

describe.each([
  ['does nothing', () => {}],
  ['returns its argument untouched', (array) => array],
  ['fills half', (array) => void real(array.subarray(0, array.length / 2))],
  ['returns too few bytes', () => fresh(4)],
  ['returns a promise', async (array) => fresh(array.length)],
  ['gives one value', (array) => array.fill(0x42)],
  ['gives one value, and refuses floats', (array) => real(array).fill(0x42)],
  ['gives one new value each time', (array) => array.fill(fresh(1)[0])],
  ['gives the same bytes each time', (array) => seeded()(array)],
  ['throws', () => JSON.parse(''), 'getRandomValues failed: Unexpected end of JSON input'],
  ['is no function', undefined],
])('a getRandomValues that %s', (_, getRandomValues, advice) => {
  test('is an error with a code', () => {
    vi.stubGlobal('crypto', { getRandomValues });
    expectRefusals(CALLS, advice);
  });

  test('is skipped where there is a randomUUID', () => {
    vi.stubGlobal('crypto', { getRandomValues, randomUUID });
    expectDistinct(times(100, () => id.v4()));
  });
});

test('a source that goes round in a circle is refused before a UUID repeats', () => {
  let count = 0;
  vi.stubGlobal('crypto', { getRandomValues: (array) => array.map(() => count++) });
  expectDistinct(times(8, () => id.v4()));
  expectRefusals();
});

test('a constant randomUUID is refused too', () => {
  vi.stubGlobal('crypto', { getRandomValues() {}, randomUUID: () => id.NAMESPACE_DNS });
  expectRefusals();
});

test('randomUUID may be a polyfill that calls our own v4', () => {
  const getRandomValues = (array) => fresh(array.length);
  vi.stubGlobal('crypto', { getRandomValues, randomUUID: () => id.v4() });
  expectDistinct(times(100, () => id.v4()));
});

test('what the source threw is the cause', () => {
  const cause = new Error('no entropy');
  const getRandomValues = () => {
    throw cause;
  };
  vi.stubGlobal('crypto', { getRandomValues });
  expect(errorOf(id.v4).cause).toBe(cause);
});

test('without crypto, every entry point says what to install, and works once it is there', async () => {
  vi.stubEnv('IDMINT_ENGINE', 'pure');
  vi.stubGlobal('crypto', undefined);
  Reflect.deleteProperty(globalThis, 'crypto');
  const others = [
    (await import('../../src/index.js')).v4,
    (await import('../../src/oid/index.js')).generate,
    (await import('../../src/ula/index.js')).generate,
    (await import('../../src/ulid/index.js')).generate,
  ];
  expectRefusals([...CALLS, ...others]);
  vi.stubGlobal('crypto', platform);
  for (const call of [...CALLS, ...others]) call();
});

describe.each([
  ['with', randomUUID],
  ['without', undefined],
])('%s randomUUID, nothing of a mock is left after', (_, uuidSource) => {
  const spyOn = (target) => vi.spyOn(target, 'getRandomValues').mockImplementation(seeded());

  test.each([
    ['it is restored', () => spyOn(crypto).mockRestore],
    ['it is restored on the prototype', () => spyOn(Object.getPrototypeOf(crypto)).mockRestore],
    [
      'it is told to pass calls through',
      () => {
        const spy = spyOn(crypto);
        return () => spy.mockImplementation(real);
      },
    ],
    [
      'crypto is put back',
      () => {
        vi.stubGlobal('crypto', { getRandomValues: seeded(), randomUUID: uuidSource });
        return vi.unstubAllGlobals;
      },
    ],
  ])('%s', async (_, mock) => {
    async function afterMock() {
      await reload();
      vi.spyOn(crypto, 'randomUUID').mockImplementation(() => uuidSource?.());
      const undo = mock();
      id.v4();
      undo();
      return times(100, () => id.v4());
    }
    expectDistinct([...(await afterMock()), ...(await afterMock())]);
  });
});

test("the platform's own generator is asked in bulk, also through a spy", () => {
  const spy = vi.spyOn(crypto, 'getRandomValues');
  expectDistinct(times(1000, () => id.v4()));
  expect(spy).toHaveBeenCalledTimes(2);
});
