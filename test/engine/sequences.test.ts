// What keeps a v1 apart from a v6 when both have one node, on both engines.
import { expect, test } from 'vitest';
import { createGenerator, v1ToV6 } from '../../src/index.js';
import { times } from '../support/children.js';
import { gregorianFields } from '../support/fields.js';
import { fromHex } from '../support/hex.js';
import { NODE } from '../support/uuids.js';

const START = Date.UTC(2026, 0);
const HOUR = 3_600_000;

test('in no epoch does v1 on a fixed node have a clock sequence of v6', () => {
  let now = START;
  const { v1, v6 } = createGenerator({ node: NODE, clock: () => now });
  const sequences = times(64, () => {
    now -= HOUR;
    return [v1(), v6()].map((uuid) => gregorianFields(uuid).sequence);
  });
  expect(new Set(sequences.flat()).size).toBe(128);
});

test('a v1 that is given the node of a v6 of the same tick does not convert to that v6', () => {
  const { v1, v6 } = createGenerator({ clock: () => START });
  const plain = v6();
  const converted = v1ToV6(v1({ node: fromHex(plain).subarray(10) }));
  const { sequence, ...timeAndNode } = gregorianFields(plain);
  expect(gregorianFields(converted)).toMatchObject(timeAndNode);
  expect(gregorianFields(converted).sequence).not.toBe(sequence);
});
