// Every way to draw random bits gives bits that are fair, independent, and used once.
import { webcrypto } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as idmint from '../../src/index.js';
import * as oid from '../../src/oid/index.js';
import * as pure from '../../src/pure.js';
import * as soGuid from '../../src/so-guid/index.js';
import * as typeid from '../../src/typeid/index.js';
import * as ula from '../../src/ula/index.js';
import * as ulid from '../../src/ulid/index.js';
import { placesOf, RANDOM_BITS } from '../support/bits.js';
import { startWorker, times } from '../support/children.js';
import { fromHex } from '../support/hex.js';
import { findDependence, hasRepeats } from '../support/independence.js';
import { expectNoDuplicates, NODE, split } from '../support/uuids.js';

const { createBackfill, createGenerator, fill, v1, v4, v6, v7 } = idmint;

/** Enough to show a bit that is 1, or equal to another, in two IDs of three. */
const COUNT = 1026;
/** For IDs that are slow to make: enough for four in five. */
const FEWER = 386;
const TIME = Date.UTC(2024, 1);

/** The larger pool, which is the native engine's, lasts for this many UUIDs of each version. */
const PER_POOL = { 4: 16_384, 7: 32_768 };

const firstBits = (count) => times(count, (place) => place);
const after128 = (places) => places.map((place) => place + 128);

const V4_AND_V7 = [...RANDOM_BITS[4], ...after128(RANDOM_BITS[7])];
const CLOCK_SEQUENCE = placesOf(66, 79);
const MULTICAST_BIT = 87;
const NODE_BITS = placesOf(80, 127).filter((place) => place !== MULTICAST_BIT);

/** Each ID is bytes or hex. They are read after all are made, so that many share one mask. */
function expectIndependent(ids, places) {
  const rows = ids.map((id) => (typeof id === 'string' ? fromHex(id) : id));
  expect(findDependence(rows, places).slice(0, 10)).toEqual([]);
}

function filled(from, version, count) {
  const bytes = Buffer.alloc(16 * count);
  from.fill(version, bytes);
  return bytes;
}

describe.each([
  ['as strings', (from, version) => times(COUNT, () => from[`v${version}`]())],
  [
    'into buffers',
    (from, version) => times(COUNT, () => from[`v${version}`]({}, new Uint8Array(16))),
  ],
  ['by fill', (from, version) => split(filled(from, version, COUNT))],
  [
    'by fill as text',
    (from, version) => {
      const bytes = Buffer.alloc(37 * COUNT);
      from.fill(version, bytes, { format: 'text' });
      return bytes.toString().trimEnd().split('\n');
    },
  ],
])('made %s', (_, make) => {
  test('v4 has 122 independent bits', () => {
    expectIndependent(make(idmint, 4), RANDOM_BITS[4]);
  });

  test.each([
    ['the top-level functions', () => idmint],
    ['a generator in thread order', () => createGenerator({ order: 'thread' })],
    ['a generator with private state', () => createGenerator({ shared: false })],
    ['a generator whose clock runs', () => createGenerator({ clock: Date.now })],
    ['a generator whose clock stands still', () => createGenerator({ clock: () => TIME })],
  ])('v7 of %s has 50 independent bits', (_, open) => {
    expectIndependent(make(open(), 7), RANDOM_BITS[7]);
  });
});

test("a generator's fill gives v4 that are independent through a whole pool", () => {
  expectIndependent(split(filled(createGenerator(), 4, PER_POOL[4])), RANDOM_BITS[4]);
});

test("a thread's first bytes are independent, also of another thread's", async () => {
  // On the native engine the kernel supplies the first 1,024 draws.
  const [one, other] = await Promise.all(times(2, () => startWorker().draw(COUNT, ['v4'])));
  const pairs = split(other).map((uuid, i) => [...one.subarray(16 * i, 16 * i + 16), ...uuid]);
  expectNoDuplicates([one, other]);
  expectIndependent(pairs, [...RANDOM_BITS[4], ...after128(RANDOM_BITS[4])]);
});

describe('no bits are used again', () => {
  const tailsOf = (uuids) =>
    Float64Array.from(uuids.map((uuid) => Number.parseInt(uuid.slice(-12), 16)));

  test.each([4, 7])('in a fill of v%i that uses up two whole pools', (version) => {
    const count = 3 * PER_POOL[version];
    const bytes = filled(idmint, version, count);
    const tails = new Float64Array(count).map((_, i) => bytes.readUIntBE(16 * i + 10, 6));
    expect(hasRepeats(tails)).toBe(false);
  });

  test.each([4, 7])('by strings of v%i, before and after a refill', (version) => {
    const make = version === 4 ? v4 : v7;
    expect(hasRepeats(tailsOf(times(PER_POOL[version] + COUNT, () => make())))).toBe(false);
  });

  test('by v4 and v7 when their calls are mixed', () => {
    const uuids = times(40_000, (i) => (i % 3 ? v7() : v4()));
    expectNoDuplicates(uuids.filter((_, i) => i % 3 === 0));
    expect(hasRepeats(tailsOf(uuids))).toBe(false);
  });
});

test('a v4, a v7 and other random bytes that are drawn in turn are independent', () => {
  const rows = times(COUNT, () => {
    const row = new Uint8Array(37);
    v4({}, row, 0);
    fill(7, row.subarray(16, 32));
    row.set(fromHex(ula.generate({ method: 'random' }).globalId), 32);
    return row;
  });
  expectIndependent(rows, [...V4_AND_V7, ...after128(after128(firstBits(40)))]);
});

test.each([
  ['v7', { msecs: TIME }, placesOf(53, 127)],
  ['v7', { seq: 1 }, placesOf(86, 127)],
  ['v1', { msecs: TIME }, [...CLOCK_SEQUENCE, ...NODE_BITS]],
  ['v1', { nsecs: 1 }, [...CLOCK_SEQUENCE, ...NODE_BITS]],
  ['v6', { msecs: TIME }, [...CLOCK_SEQUENCE, ...NODE_BITS]],
  ['v6', { msecs: TIME, clockseq: 1 }, NODE_BITS],
  ['v1', { msecs: TIME, node: [0, 0, 0x5e, 0, 0x53, 1] }, CLOCK_SEQUENCE],
])('%s(%j) draws independent bits for the rest', (name, options, places) => {
  const uuids = times(COUNT, () => ({ v1, v6, v7 })[name](options));
  expectIndependent(uuids, places);
});

const LANE_BITS = 6;
const RANDOM_NODES = [...CLOCK_SEQUENCE, ...NODE_BITS.slice(0, -LANE_BITS)];

test.each([
  ['v1', 'random', RANDOM_NODES],
  ['v6', 'random', RANDOM_NODES],
  ['v1', NODE, CLOCK_SEQUENCE],
])('each new state gives %s on node %s an independent identity', (name, node, places) => {
  const firsts = times(FEWER, () => {
    const generator = createGenerator({ node, clock: () => TIME });
    const uuid = generator[name]();
    generator.close();
    return uuid;
  });
  expectIndependent(firsts, places);
});

describe('the other formats have independent bits', () => {
  const AFTER_TIME = firstBits(128).slice(48);
  const [plain, rising, ahead] = times(3, () => ulid.monotonicFactory());
  ahead(Date.UTC(2200, 0));

  test.each([
    ['generate()', () => ulid.generate(), RANDOM_BITS[7]],
    ['ulid()', () => ulid.ulid(), RANDOM_BITS[7]],
    ['ulid(time)', () => ulid.ulid(TIME), AFTER_TIME],
    ['a monotonic factory', () => plain(), RANDOM_BITS[7]],
    ['a monotonic factory that is given rising times', (i) => rising(TIME + i), AFTER_TIME],
    ['a monotonic factory that was given a time far ahead', () => ahead(), RANDOM_BITS[7]],
  ])('in the ULIDs of %s', (_, make, places) => {
    const uuids = times(COUNT, make).map((id) => ulid.parse(id).uuid);
    expectIndependent(uuids, places);
  });

  test('in TypeIDs', () => {
    const uuids = times(COUNT, () => typeid.generate('user')).map((id) => typeid.parse(id).uuid);
    expectIndependent(uuids, RANDOM_BITS[7]);
  });

  // An arc under a root is uniform in a range of 129.4 bits, so only its low bits are fair.
  test.each([
    ['2.25', RANDOM_BITS[4]],
    ['2.999', firstBits(128).slice(16)],
  ])('in OIDs under %s', (root, places) => {
    const arcs = times(COUNT, () => oid.generate({ root })).map((id) => id.split('.').at(-1));
    const low128 = (arc) => BigInt(arc).toString(16).padStart(32, '0').slice(-32);
    expectIndependent(arcs.map(low128), places);
  });

  test.each([{ identifier: 'one machine' }, { method: 'random' }])(
    'in the IPv6 prefixes of %j',
    (options) => {
      const globalIds = times(FEWER, () => ula.generate(options).globalId);
      expectIndependent(globalIds, firstBits(40));
    },
  );

  test.each([
    ['rn', {}, 256],
    ['na', { context: fromHex('5000c5003f98c161') }, 256],
    ['km', { domain: 'example.com' }, 256],
    ['km', { domain: 'example.com', context: '/i/' }, 96],
  ])('in the key identifiers of family %s with %o', (family, options, bits) => {
    const handles = times(FEWER, () => soGuid.generate({ family, ...options })).map((id) => {
      const { handle } = soGuid.parse(id);
      return 8 * handle.length === bits ? handle : Buffer.from(handle).toString();
    });
    expectIndependent(handles, firstBits(bits));
  });
});

describe('a backfill', () => {
  test('starts with 73 independent bits', () => {
    const firsts = times(COUNT, () => createBackfill()(TIME));
    expectIndependent(firsts, placesOf(53, 127));
  });

  test('takes steps of 42 independent bits', () => {
    const next = createBackfill();
    const ends = times(COUNT + 1, () => next(TIME)).map((key) => BigInt(`0x${key.slice(-12)}`));
    const steps = ends.slice(1).map((end, i) => BigInt.asUintN(48, end - ends[i]));
    const rows = steps.map((step) => step.toString(16).padStart(12, '0'));
    expectIndependent(rows, firstBits(48).slice(6));
  });
});

test.each([
  ['Web Crypto', 'getRandomValues', (array) => webcrypto.getRandomValues(array)],
  ['randomUUID alone', 'randomUUID', () => webcrypto.randomUUID()],
  [
    'a polyfill',
    'getRandomValues',
    ({ length }) => webcrypto.getRandomValues(Buffer.alloc(length)),
  ],
])('idmint/pure draws independent bits from %s', (_, name, source) => {
  let wasAsked = false;
  vi.stubGlobal('crypto', {
    [name](array) {
      wasAsked = true;
      return source(array);
    },
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  while (!wasAsked) pure.v4(); // Uses up what the pool holds from another source.
  const pairs = times(FEWER, () => pure.v4() + pure.v7());
  expectIndependent(pairs, V4_AND_V7);
});
