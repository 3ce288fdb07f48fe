import { describe, expect, test } from 'vitest';
import { formNaa, parseNaa } from '../../src/so-guid/index.js';
import { errorOf } from '../support/errors.js';
import { fromHex } from '../support/hex.js';
import fixture from './fixtures/naa.json' with { type: 'json' };

const asIntegers = ({ naa, ...fields }, prefix) => ({
  naa,
  ...Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, BigInt(prefix + value)]),
  ),
});

describe(`agrees with ${fixture.tool}`, () => {
  const names = Object.entries(fixture.names);

  test.each(names.filter(([, fields]) => fields))('on the fields of %s', (name, fields) => {
    expect(asIntegers(parseNaa(name), '0x')).toEqual(asIntegers(fields, ''));
    expect(formNaa(asIntegers(fields, ''))).toEqual(fromHex(name));
  });

  test.each(names.filter(([, fields]) => !fields))('that %s is no 8-octet name', (name) => {
    expect(errorOf(() => parseNaa(name)).code).toBe('IDMINT_INVALID_SO_GUID');
  });
});

test('fields come as hex of their full width', () => {
  expect(parseNaa('2100001B3212C059')).toEqual({
    naa: 2,
    vendorA: '100',
    oui: '001b32',
    vendorB: '12c059',
  });
  expect(parseNaa(fromHex('5000c5003f98c161'))).toEqual({
    naa: 5,
    oui: '000c50',
    vendor: '03f98c161',
  });
  expect(formNaa({ naa: 5, oui: '000C50', vendor: 0x3f98c161 })).toEqual(
    fromHex('5000c5003f98c161'),
  );
});

test.each([
  ['a vendorA of 13 bits', { naa: 2, vendorA: 2 ** 12, oui: 0, vendorB: 0 }, RangeError],
  ['an oui of 25 bits', { naa: 5, oui: 2 ** 24, vendor: 0 }, RangeError],
  ['a vendor of 37 bits', { naa: 5, oui: 0, vendor: 2 ** 36 }, RangeError],
  ['a local of 61 bits', { naa: 3, local: 2n ** 60n }, RangeError],
  ['a negative number', { naa: 3, local: -1 }, RangeError],
  ['an unsafe integer', { naa: 3, local: 2 ** 53 }, TypeError],
  ['hex that is too short', { naa: 5, oui: '3152', vendor: 0 }, TypeError],
  ['text that is not hex', { naa: 5, oui: 'ghijkl', vendor: 0 }, TypeError],
  ['a missing field', { naa: 5, oui: 0 }, TypeError],
  ["another NAA's field", { naa: 3, local: 0, oui: 0 }, TypeError],
  ['an unknown NAA', { naa: 6 }, TypeError],
  ['null', null, TypeError],
])('formNaa refuses %s, and never truncates', (_, fields, kind) => {
  const error = errorOf(() => formNaa(fields));
  expect(error).toBeInstanceOf(kind);
  expect(error.code).toMatch(/^IDMINT_/);
});
