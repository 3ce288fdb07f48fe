import { expect } from 'vitest';
import { countDuplicates } from '../../scripts/count-duplicates.js';
import { inspect, parse } from '../../src/index.js';

/** An address for tests, from the range that RFC 7042 keeps for documentation. */
export const NODE = '00:00:5e:00:53:01';

export const msOf = (uuid) => inspect(uuid).time.getTime();
export const sequenceOf = (uuid) => inspect(uuid).clockSequence;

/** The UUIDs in `bytes`, one view each. */
export const split = (bytes) =>
  Array.from({ length: bytes.length / 16 }, (_, i) => bytes.subarray(i * 16, i * 16 + 16));

/** The distinct clock sequences and nodes among the v1 in `parts`, ignoring the lane bits. */
export function identities(parts) {
  const found = new Map();
  for (const part of parts) {
    const view = new DataView(part.buffer, part.byteOffset, part.length);
    for (let at = 0; at < part.length; at += 16) {
      if (part[at + 6] >> 4 !== 1) continue;
      const key = view.getUint32(at + 8) * 2 ** 21 + ((view.getUint32(at + 12) >>> 6) % 2 ** 21);
      if (!found.has(key)) found.set(key, inspect(part.subarray(at, at + 16)));
    }
  }
  return [...found.values()].map(({ node, clockSequence }) => ({ node, clockSequence }));
}

/** Takes runs of bytes and single strings. */
export function expectNoDuplicates(parts) {
  expect(parts.length).toBeGreaterThan(0);
  expect(
    countDuplicates(parts.map((part) => (typeof part === 'string' ? parse(part) : part))),
  ).toBe(0);
}

export function expectRising(uuids) {
  const fall = uuids.findIndex((uuid, i) => i > 0 && uuid <= uuids[i - 1]);
  expect(fall < 0 ? [] : uuids.slice(fall - 1, fall + 1)).toEqual([]);
  expect(uuids.length).toBeGreaterThan(1);
}
