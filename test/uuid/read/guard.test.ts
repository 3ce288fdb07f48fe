import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyUuid, codeOf, neighbours, notStrings } from '../../support/parsers.js';
import { holds } from '../../support/properties.js';
import { id, uuid as peer } from '../support.js';

const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
/** Its version digit is 4, but its variant is not the standard one. */
const GUID = '49C1577D-2CB7-41BB-1CF3-08D960A71AAF';

test('with or without a version, it answers as `uuid` does', () => {
  const text = fc.oneof(fc.uuid(), anyUuid, fc.constantFrom(id.NIL, id.MAX, GUID));
  const outcomes = { valid: 0, invalid: 0 };
  holds(fc.mixedCase(text), (value) => {
    const valid = peer.validate(value);
    outcomes[valid ? 'valid' : 'invalid']++;
    expect([id.isUuid(value), id.isUuid(value, {})]).toEqual([valid, valid]);
    for (let version = 1; version <= 8; version++) {
      expect(id.isUuid(value, { version })).toBe(valid && peer.version(value) === version);
    }
  });
  expect(Math.min(outcomes.valid, outcomes.invalid)).toBeGreaterThan(50);
});

test('loose takes any 8-4-4-4-12, and no other notation', () => {
  const shape = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
  const texts = [...neighbours(GUID), `{${V7}}`, `urn:uuid:${V7}`, V7.replaceAll('-', '')];
  expect(texts.filter((text) => id.isUuid(text, { loose: true }) !== shape.test(text))).toEqual([]);
});

test('loose with a version asks for that digit, in any variant', () => {
  expect(id.isUuid(GUID, { version: 4, loose: true })).toBe(true);
  expect(id.isUuid(GUID, { version: 7, loose: true })).toBe(false);
  expect(id.isUuid(GUID, { version: 4, loose: false })).toBe(false);
});

test('no value makes it throw', () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  for (const value of [...notStrings(V7), id.parse(V7), Object.create(null), revoked.proxy]) {
    for (const options of [undefined, { version: 7 }, { loose: true }]) {
      expect(id.isUuid(value, options)).toBe(false);
    }
  }
});

test('the index that filter passes is no version', () => {
  const uuids = Array(10).fill(V7);
  expect([...uuids, GUID, null].filter(id.isUuid)).toEqual(uuids);
});

test.each([
  [{ version: 0 }, 'IDMINT_OUT_OF_RANGE'],
  [{ version: 9 }, 'IDMINT_OUT_OF_RANGE'],
  [{ version: 4.5 }, 'IDMINT_OUT_OF_RANGE'],
  [{ version: '7' }, 'IDMINT_INVALID_ARGUMENT'],
  [{ loose: 'false' }, 'IDMINT_INVALID_ARGUMENT'],
  [{ versoin: 7 }, 'IDMINT_INVALID_ARGUMENT'],
  ['v7', 'IDMINT_INVALID_ARGUMENT'],
])('the options %j are refused, whatever the value', (options, code) => {
  for (const value of [V7, null]) expect(codeOf(() => id.isUuid(value, options))).toBe(code);
});
