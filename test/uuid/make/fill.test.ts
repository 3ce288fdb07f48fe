import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fill, stringify, v6, v7, version as versionOf } from '../../../src/index.js';
import { expectNoDuplicates, expectRising, split } from '../../support/uuids.js';

const versions = fc.constantFrom(1, 4, 6, 7);
const formats = fc.constantFrom('bytes', 'text');
const UNTOUCHED = 0xee;

function read(bytes, format) {
  if (format === 'bytes') return split(bytes).map((uuid) => stringify(uuid));
  const lines = Buffer.from(bytes).toString('latin1').split('\n');
  expect(lines.pop()).toBe('');
  return lines;
}

test('it writes whole UUIDs at awkward sizes and offsets, and nothing beside them', () => {
  const counts = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constantFrom(1023, 1025, 4097, 8193));
  const property = fc.property(
    versions,
    formats,
    counts,
    fc.nat(17),
    fc.nat(15),
    (version, format, count, offset, spare) => {
      const end = offset + count * (format === 'text' ? 37 : 16);
      const whole = new Uint8Array(end + 64).fill(UNTOUCHED);
      expect(fill(version, whole.subarray(offset, end + spare), { format })).toBe(count);

      const uuids = read(whole.subarray(offset, end), format);
      expect(
        uuids.filter((uuid) => versionOf(uuid) === version && !/[A-F]/.test(uuid)).length,
      ).toBe(count);
      expectNoDuplicates(uuids);
      expect(new Set([...whole.subarray(0, offset), ...whole.subarray(end)])).toEqual(
        new Set([UNTOUCHED]),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test.each([
  [6, v6],
  [7, v7],
])('v%i rises through a fill and the calls around it', (version, next) => {
  const bytes = new Uint8Array(16 * 50_000);
  const before = next();
  fill(version, bytes);
  const after = next();
  expectRising([before, ...read(bytes, 'bytes'), after]);
});

test('it takes a Buffer, shared memory, and an array from another realm', () => {
  const arrays = [
    Buffer.alloc(16),
    new Uint8Array(new SharedArrayBuffer(16)),
    runInNewContext('new Uint8Array(16)'),
  ];
  for (const bytes of arrays) {
    expect(fill(7, bytes)).toBe(1);
    expect(versionOf(stringify(bytes))).toBe(7);
  }
});

test('a bad argument is named, and nothing is written', () => {
  const detached = new Uint8Array(64);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  const memory = new ArrayBuffer(64);
  const bytes = new Uint8Array(memory);
  const notBytes = fc.oneof(
    fc.anything(),
    fc.constantFrom(memory, new Uint16Array(memory), new DataView(memory), detached),
    fc.nat(15).map((length) => bytes.subarray(0, length)),
  );
  const calls = fc.oneof(
    fc.tuple(
      fc.constant('version'),
      fc.anything().filter((v) => ![1, 4, 6, 7].includes(v)),
      fc.constant(bytes),
    ),
    fc.tuple(fc.constant('bytes'), versions, notBytes),
    fc.tuple(
      fc.constant('bytes'),
      versions,
      fc.constant(bytes.subarray(0, 36)),
      fc.constant({ format: 'text' }),
    ),
    fc.tuple(
      fc.constant('options'),
      versions,
      fc.constant(bytes),
      fc.constantFrom(null, 'text', 3),
    ),
    fc.tuple(
      fc.constant('format'),
      versions,
      fc.constant(bytes),
      fc.record({ format: fc.string({ maxLength: 3 }) }),
    ),
  );
  const property = fc.property(calls, ([name, ...args]) => {
    expect(() => fill(...args)).toThrow(
      expect.objectContaining({
        code: expect.stringMatching(/^IDMINT_/),
        message: expect.stringMatching(`^${name}: expected .+, got `),
      }),
    );
    expect(bytes).toEqual(new Uint8Array(64));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
