import { expect, test } from 'vitest';
import { countDuplicates } from '../../scripts/count-duplicates.js';

test('the counter that the other tests rely on finds repeats, and only repeats', () => {
  const oneBitEach = new Uint8Array(128 * 16);
  for (let bit = 0; bit < 128; bit++) oneBitEach[bit * 16 + (bit >> 3)] = 1 << (bit & 7);
  expect(countDuplicates([oneBitEach])).toBe(0);
  expect(countDuplicates([oneBitEach, oneBitEach.subarray(32, 80), oneBitEach])).toBe(131);
});
