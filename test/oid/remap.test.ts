import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { isValidUid, remap, toUuid } from '../../src/oid/index.js';
import { expectFault } from '../support/parsers.js';
import { holds } from '../support/properties.js';
import answers from './fixtures/answers.json';
import { anyOid } from './support.js';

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
  holds(anyOid, (uid) => {
    const result = remap(uid, SECRET);
    expect(isValidUid(result)).toBe(true);
    expect(toUuid(result)).toMatch(/^.{14}8.{4}[89ab]/);
    expect(remap(`${uid}.0`, SECRET)).not.toBe(result);
    expect(remap(uid, `${SECRET}!`)).not.toBe(result);
  });
});

test.each([
  ['missing', undefined, 'TypeError', 'undefined'],
  ['null', null, 'TypeError', 'null'],
  ['a bigint', 1234567890123456789n, 'TypeError', 'bigint'],
  ['not well-formed text', `${SECRET}\ud800`, 'TypeError', 'a string with a lone surrogate'],
  ['empty', '', 'RangeError', '0'],
  ['15 characters', SECRET.slice(1), 'RangeError', '15'],
  ['15 bytes', new Uint8Array(15), 'RangeError', '15'],
])('refuses a secret that is %s, without quoting it', (_, secret, name, got) => {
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

describe('lenient', () => {
  const lenient = true;

  test.each(answers.nonconforming)('hashes %j as it is written', (uid, secret, expected) => {
    expect(() => remap(uid, secret)).toThrow(/Invalid OID/);
    expect(remap(uid, secret, { lenient })).toBe(expected);
  });

  test('changes nothing for a valid UID', () => {
    for (const [uid, secret, expected] of answers.remapped) {
      expect(remap(uid, secret, { lenient })).toBe(expected);
    }
  });

  test.each([
    ['', 0, 'not empty'],
    ['1.2.03\0', 6, 'without padding'],
    ['1.2.3 ', 5, 'without padding'],
    [' 1.2.3', 0, 'without padding'],
    ['1.2.3\\1.2.4', 5, 'one at a time'],
    ['1.2.\ud800', 4, 'lone surrogate'],
  ])('still refuses %j', (uid, position, rule) => {
    expectFault(() => remap(uid, SECRET, { lenient }), 'IDMINT_INVALID_OID', position, rule);
  });
});

describe('root', () => {
  test("agrees with Python's hmac, within 64 characters", () => {
    for (const [uid, secret, root, expected] of answers.rooted) {
      expect(remap(uid, secret, { root, lenient: true })).toBe(expected);
      expect(isValidUid(expected)).toBe(true);
    }
  });

  test('2.25 is the default', () => {
    const [[uid, secret, expected]] = answers.remapped;
    expect(remap(uid, secret, { root: '2.25' })).toBe(expected);
  });
});

test.each([
  [{ root: '2.999.'.padEnd(39, '1') }, 'IDMINT_ROOT_TOO_LONG'],
  [{ root: '2.999.03', lenient: true }, 'IDMINT_INVALID_OID'],
  [{ root: 2.999 }, 'IDMINT_INVALID_ARGUMENT'],
  [{ lenient: 'no' }, 'IDMINT_INVALID_ARGUMENT'],
  [{ prefix: '2.999' }, 'IDMINT_INVALID_ARGUMENT'],
  ['2.999', 'IDMINT_INVALID_ARGUMENT'],
])('refuses the options %j', (options, code) => {
  expect(() => remap('1.2.3', SECRET, options)).toThrow(expect.objectContaining({ code }));
});
