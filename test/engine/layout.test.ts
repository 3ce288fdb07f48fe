// On the native engine, these hold the layouts in C to the ones that `uuid` checks in TypeScript.
import fc from 'fast-check';
import * as reference from 'uuid';
import { expect, test } from 'vitest';
import { createGenerator, inspect, parse, v1ToV6 } from '../../src/index.js';
import { expectNoDuplicates, NODE } from '../support/uuids.js';

test('generated UUIDs have the times and node of the vectors of RFC 9562', () => {
  const { v1, v6, v7 } = createGenerator({ clock: () => 1645557742000, node: '9f:6b:de:ce:d8:46' });
  expect(v1()).toMatch(/^c232ab00-9414-11ec-[89ab]...-9f6bdeced846$/);
  expect(v6()).toMatch(/^1ec9414c-232a-6b00-[89ab]/);
  expect(v7()).toMatch(/^017f22e2-79b0-7000-800/);
});

test('at any time from 1970 to 2499, the fields are where `uuid` puts them', () => {
  const anyTime = fc.integer({ min: 0, max: Date.UTC(2500, 0) - 1 });
  const property = fc.property(anyTime, (msecs) => {
    const generator = createGenerator({ clock: () => msecs, node: NODE });
    for (const [uuid, expected] of [
      [generator.v1(), reference.v1],
      [generator.v6(), reference.v6],
    ]) {
      const fields = { msecs, clockseq: inspect(uuid).clockSequence, node: parse(uuid).slice(10) };
      expect(uuid).toBe(expected(fields));
    }
    const v7 = generator.v7();
    expect(v7).toBe(
      reference.v7({ msecs, seq: (parse(v7)[9] << 6) | (parse(v7)[10] >> 2), random: parse(v7) }),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('random nodes have the multicast bit, and a v1 converted to v6 meets no v6', () => {
  const { v1, v6 } = createGenerator({ clock: () => 1e12, node: 'random' });
  const uuids = Array.from({ length: 1000 }, (_, i) => (i % 2 ? v6() : v1ToV6(v1())));
  expect(new Set(uuids.map((uuid) => inspect(uuid).nodeKind))).toEqual(new Set(['multicast']));
  expectNoDuplicates(uuids);
});
