// The pure engine's hashes and clock. test/engine/hashes.test.ts has many more lengths.
import { v3, v5 } from 'uuid';
import { expect, test } from 'vitest';
import * as pure from '../../../src/engine/pure/index.js';
import { fakeDateNow } from '../../support/date-now.js';
import { fromHex } from '../../support/hex.js';

test.each([
  ['a short name', 'www.example.com'],
  ['the longest name that is encoded in place', '€'.repeat(341)],
  ['a name one character longer', '€'.repeat(342)],
  ['bytes', Uint8Array.of(0, 255)],
])('v3 and v5 of %s agree with uuid', (_, name) => {
  const namespace = fromHex(v5.DNS);
  expect(pure.v3(name, namespace)).toBe(v3(name, v5.DNS));
  expect(pure.v5(name, namespace)).toBe(v5(name, v5.DNS));
});

test('its time is Date.now(), in nanoseconds', () => {
  fakeDateNow(1_645_557_742_001);
  expect(pure.now()).toBe(1_645_557_742_001_000_000n);
});
