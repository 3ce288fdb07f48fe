import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isValid, parse } from '../../src/ula/index.js';
import { expectFault } from '../support/parsers.js';
import { holds } from '../support/properties.js';
import python from './fixtures/python.json';

const warningsOf = (text) => parse(text).warnings.map(({ code }) => code);

test('splits an address into the fields of RFC 4193, 3.1', () => {
  expect(parse('FD5A:5C39:0FC1:002A:0:0:0:00FF/64')).toEqual({
    address: 'fd5a:5c39:fc1:2a::ff',
    prefixLength: 64,
    prefix: 'fd5a:5c39:fc1::/48',
    lBit: 1,
    globalId: '5a5c390fc1',
    subnetId: 42,
    interfaceId: '00000000000000ff',
    warnings: [],
  });
});

test("finds the same fields as Python's ipaddress", () => {
  for (const { text, fields } of python.addresses) expect(parse(text)).toMatchObject(fields);
});

test("accepts the same mistyped addresses as Python's ipaddress", () => {
  const ours = python.notations.map(([text]) => [text, isValid(text) ? parse(text).address : null]);
  expect(ours).toEqual(python.notations);
});

test('takes the longest notation there is', () => {
  expect(isValid('fdff:ffff:ffff:ffff:ffff:ffff:255.255.255.255/128')).toBe(true);
});

// RFC 4193, 3.1.1. The last row, /6, is wider than the block that was chosen.
test.each([
  [11, 137_438_953_472, 15, '0.049'],
  [10, 274_877_906_944, 30, '0.098'],
  [9, 549_755_813_888, 59, '0.195'],
  [8, 1_099_511_627_776, 118, '0.391'],
  [7, 2_199_023_255_552, 236, '0.781'],
  [6, 4_398_046_511_104, 473, '1.563'],
])('a /%i holds %i sites, and is local from /7 on', (length, sites, perPerson, percent) => {
  const siteLength = Number(parse('fc00::').prefix.split('/')[1]);
  const count = 2 ** (siteLength - length);
  const share = ((100 * count) / 2 ** siteLength).toFixed(3);
  expect([count, Math.round(count / 9.3e9), share]).toEqual([sites, perPerson, percent]);
  expect(isValid(`FC00::/${length}`)).toBe(length >= 7);
});

describe('errors', () => {
  test.each([
    ['fc::1', 0, 'lies in fc00::/7'],
    ['fe80::1', 0, 'lies in fc00::/7'],
    ['fbff:ffff::', 0, 'lies in fc00::/7'],
    ['fe00::', 0, 'lies in fc00::/7'],
    ['::ffff:253.0.0.1', 0, 'lies in fc00::/7'],
    ['fc00::/6', 7, 'lies within fc00::/7'],
    ['', 0, 'eight groups'],
    ['fd00:1:2', 8, 'eight groups'],
    ['fd00:1:2:3:4:5:6:7:8/64', 20, 'eight groups'],
    ['fd00:1:2:3::4:5:6:7', 19, 'eight groups'],
    ['fd00::g', 6, 'only hex digits'],
    ['[fd00::1]', 0, 'only hex digits'],
    ['fd00::1\n', 7, 'only hex digits'],
    ['fd00::1%eth0', 7, 'no zone'],
    ['fd00::00001', 6, 'four digits'],
    ['fd00::1::2', 7, 'at most once'],
    ['fd00:::1', 4, 'at most once'],
    ['fd00:1:2:3:4:5:6:7:', 18, 'between two groups'],
    [':fd00::1', 0, 'between two groups'],
    ['fd00::1.2.3.010', 12, 'leading zero'],
    ['fd00::1.2.3.256', 6, 'four dotted bytes'],
    ['10.0.0.1', 0, 'four dotted bytes'],
    ['fd00::/', 7, '0 to 128'],
    ['fd00::/129', 7, '0 to 128'],
    ['fd00::/048', 7, '0 to 128'],
    ['fd00::/48/48', 7, '0 to 128'],
  ])('%j breaks a rule at %i: %s', (text, position, rule) => {
    expect(isValid(text)).toBe(false);
    expectFault(() => parse(text), 'IDMINT_INVALID_ULA', position, rule);
  });

  test('10 MB is refused for its length, in a short message', () => {
    expect(() => parse('f:'.repeat(5e6))).toThrow(/^.{0,150} at most 49 characters$/);
  });

  test('what is not a string is invalid, and parse says so', () => {
    const others = fc.anything().filter((value) => typeof value !== 'string');
    const refused = (value) => {
      expect(isValid(value)).toBe(false);
      expect(() => parse(value)).toThrow(/expected a string/);
    };
    holds(others, refused);
  });
});

describe('warnings', () => {
  test('fc00::/8 is valid but reserved', () => {
    expect(parse('fc5a:5c39:fc1::1').lBit).toBe(0);
    expect(warningsOf('fc5a:5c39:fc1::1')).toEqual(['IDMINT_ULA_RESERVED']);
  });

  test('a prefix shorter than /48 has no Global ID to judge', () => {
    expect(warningsOf('fd00::/8')).toEqual(['IDMINT_ULA_SHORT_PREFIX']);
    expect(warningsOf('fd5a:5c39:fc0::/47')).toEqual(['IDMINT_ULA_SHORT_PREFIX']);
  });

  test.each([
    'fd00::1',
    'fd00:10:244::/56',
    'fd12:3456:789a::/48',
    'fd11:2233:4455::/48',
    'fdaa:bbbb:cccc::/48',
    'fdab:abab:abab::/48',
    'fd42:dead:beef::/48',
    'fd00:cafe:1::/48',
  ])('%s looks hand-picked', (text) => {
    expect(warningsOf(text)).toEqual(['IDMINT_ULA_HAND_PICKED']);
  });

  test('pseudo-random Global IDs hardly ever do', () => {
    const suspects = Array.from({ length: 10_000 }, (_, i) =>
      createHash('sha1')
        .update(`${i}`)
        .digest('hex')
        .replace(/(..)(.{4})(.{4}).*/, 'fd$1:$2:$3::'),
    ).filter((text) => warningsOf(text).length > 0);
    expect(suspects.length).toBeLessThan(5);
  });
});
