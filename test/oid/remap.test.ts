import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { isValidUid, remap, toUuid } from '../../src/oid/index.js';
import answers from './fixtures/answers.json';
import { anyOid, forAll } from './support.js';

const SECRET = '0123456789abcdef';

test("agrees with Python's hmac, for a secret as text or as bytes", () => {
  for (const [uid, secret, expected] of answers.remapped) {
    expect(remap(uid, secret)).toBe(expected);
    expect(remap(uid, Buffer.from(secret))).toBe(expected);
    expect(remap(uid, runInNewContext(`Uint8Array.of(${[...Buffer.from(secret)]})`))).toBe(
      expected,
    );
  }
});

test('gives a valid UID of a v8, which depends on the UID and on the secret', () => {
  forAll(anyOid, (uid) => {
    const result = remap(uid, SECRET);
    expect(isValidUid(result)).toBe(true);
    expect(toUuid(result)).toMatch(/^.{14}8.{4}[89ab]/);
    expect(remap(`${uid}.0`, SECRET)).not.toBe(result);
    expect(remap(uid, `${SECRET}!`)).not.toBe(result);
  });
});

test.each([
  [undefined, 'TypeError', 'undefined'],
  [null, 'TypeError', 'null'],
  [1234567890123456789n, 'TypeError', 'bigint'],
  [`${SECRET}\ud800`, 'TypeError', 'a string with a lone surrogate'],
  ['', 'RangeError', '0'],
  [SECRET.slice(1), 'RangeError', '15'],
  [new Uint8Array(15), 'RangeError', '15'],
])('refuses bad secret %# without quoting it', (secret, name, got) => {
  expect(() => remap('1.2.3', secret)).toThrow(
    expect.objectContaining({
      name,
      code: 'IDMINT_INVALID_SECRET',
      message: `secret: expected at least 16 bytes, as a string or a Uint8Array, got ${got}`,
    }),
  );
});

test('refuses a padded UID, which would get a different stand-in from the bare one', () => {
  expect(() => remap('1.2.3\0', SECRET)).toThrow(/Invalid OID/);
});
