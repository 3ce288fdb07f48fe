// Which of the platform's random bytes the pure engine puts where. None may be used twice.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { v7Fields } from '../../support/fields.js';
import { hex, hyphenate } from '../../support/hex.js';
import { pretendToBuildSnapshot } from '../../support/snapshot.js';

const BLOCKS_IN_POOL = 4096;
const real = crypto.getRandomValues.bind(crypto);

let random: typeof import('../../../src/engine/pure/random.js');
let fetched: Buffer;

// Each test starts with an empty pool, and `fetched` keeps all that the platform has given.
beforeEach(async () => {
  vi.resetModules();
  random = await import('../../../src/engine/pure/random.js');
  fetched = Buffer.alloc(0);
  vi.spyOn(crypto, 'getRandomValues').mockImplementation((array) => {
    fetched = Buffer.concat([fetched, real(array)]);
    return array;
  });
});

afterEach(() => vi.restoreAllMocks());

const many = (length, make) => Array.from({ length }, (_, index) => make(index));

/** A block of 16 fetched bytes, with the version and the variant of a v4. */
function v4From(block) {
  const bytes = Buffer.from(fetched.subarray(16 * block, 16 * block + 16));
  bytes[6] = 0x40 + (bytes[6] % 16);
  bytes[8] = 0x80 + (bytes[8] % 64);
  return hyphenate(bytes);
}

test('each v4 has the next 16 bytes, through a refill', () => {
  const uuids = many(BLOCKS_IN_POOL + 2, (i) => (i % 2 ? random.v4() : hyphenate(random.nextV4())));
  expect(uuids.findIndex((uuid, block) => uuid !== v4From(block))).toBe(-1);
  expect(fetched.length).toBe(2 * 16 * BLOCKS_IN_POOL);
});

test.each([
  ['bytes', 16, (uuid) => uuid.replaceAll('-', '')],
  ['text', 37, (uuid) => hex(Buffer.from(`${uuid}\n`))],
])('writeV4 puts the next blocks as %s from an offset on', (format, width, toHex) => {
  const out = new Uint8Array(5 + 4 * width);
  random.writeV4(out, 5, 3, format);
  const written = many(3, v4From).map(toHex).join('');
  expect(hex(out)).toBe('00'.repeat(5) + written + '00'.repeat(width));
});

test.each([
  [1, 1],
  [16, 1],
  [17, 2],
  [256, 16],
])('%i random bytes are the start of the next %i blocks', (length, blocks) => {
  expect(hex(random.randomBytes(length))).toBe(fetched.toString('hex', 0, length));
  expect(random.v4()).toBe(v4From(blocks));
});

test('each v7 has 50 bits of a block of its own, as does a v4 that its clock makes', async () => {
  const { open } = await import('../../../src/engine/pure/generator.js');
  const inner = [];
  const { v7 } = open({ node: 'auto', clock: () => inner.push(random.v4()) });
  const uuids = many(100, () => v7());

  const first = many(10, v4From).indexOf(inner[0]);
  expect(inner).toEqual(many(100, (i) => v4From(first + 2 * i)));
  const bitsAt = (at) => fetched[at] * 2 ** 42 + (fetched.readUIntBE(at + 10, 6) % 2 ** 42);
  expect(uuids.map((uuid) => v7Fields(uuid).random)).toEqual(
    many(100, (i) => bitsAt(16 * (first + 2 * i + 1))),
  );
});

test.each(['v1', 'v6', 'v7'])('a %s leaves the bytes of the next v4 alone', async (version) => {
  const { open } = await import('../../../src/engine/pure/generator.js');
  const generator = open({ node: Uint8Array.of(1, 2, 3, 4, 5, 6), clock: () => 0 });
  const uuids = many(10, () => generator[version]() && random.v4());
  const first = many(10, v4From).indexOf(uuids[0]);
  expect(uuids).toEqual(many(10, (i) => v4From(first + 2 * i)));
});

test("each v4 has a polyfill's latest 16 bytes, and nothing else of the pool", () => {
  vi.mocked(crypto.getRandomValues).mockImplementation((array) => {
    if (array instanceof Uint8Array) fetched = Buffer.from(real(array));
    return array;
  });
  vi.spyOn(crypto, 'randomUUID').mockReturnValue('');
  for (let i = 0; i < 3; i++) expect(random.v4()).toBe(v4From(0));
});

test('a startup snapshot holds no random bytes, and its copies fetch their own', () => {
  const callbacks = pretendToBuildSnapshot();
  random.writeV4(new Uint8Array(16 * (BLOCKS_IN_POOL + 1)), 0, BLOCKS_IN_POOL + 1, 'bytes');
  expect(callbacks).toHaveLength(1);
  callbacks[0]();
  expect(random.pool.some(Boolean)).toBe(false);
  expect(random.v4()).toBe(v4From(2 * BLOCKS_IN_POOL));
});
