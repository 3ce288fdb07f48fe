import { createHash, randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import * as engine from '#engine';
import { hyphenate } from '../support/hex.js';

const namespace = randomBytes(16);

function expected(version, name) {
  const hash = createHash(version === 3 ? 'md5' : 'sha1')
    .update(namespace)
    .update(name)
    .digest();
  hash[6] = (hash[6] & 0x0f) | (version << 4);
  hash[8] = (hash[8] & 0x3f) | 0x80;
  return hyphenate(hash.subarray(0, 16));
}

describe.each([3, 5])('v%i agrees with node:crypto', (version) => {
  const check = (name) =>
    expect((version === 3 ? engine.v3 : engine.v5)(name, namespace)).toBe(expected(version, name));

  test('for every length from 0 to 300 bytes, at an odd address', () => {
    for (let length = 0; length <= 300; length++) {
      check(randomBytes(length + 1).subarray(1));
      check('x'.repeat(length));
    }
  });

  test('for a 10 MB name', () => {
    check(randomBytes(10_000_000));
    check('é'.repeat(5_000_000));
  });

  test('when a wide character straddles the end of the buffer for short names', () => {
    for (let length = 330; length < 1030; length++) {
      for (const last of ['é', '€', '😀', '\0']) check('x'.repeat(length) + last);
    }
  });
});
