import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as oid from '../../src/oid/index.js';
import { fromHex, hex } from '../support/hex.js';
import { anyUuid, expectFault } from '../support/parsers.js';
import { holds } from '../support/properties.js';
import answers from './fixtures/answers.json';
import { anyOid, anyUid } from './support.js';

// The example of ITU-T X.667.
const UUID = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6';
const UUID_OID = '2.25.329800735698586629295641978511506172918';

/** Whatever `decode` accepts, after one byte of a good encoding changes, must encode the same. */
function expectOneEncoding(values, encode, decode) {
  const bytes = fc.constantFrom(0, 1, 0x20, 0x2e, 0x30, 0x31, 0x7f, 0x80, 0x81, 0xff);
  const outcomes = { accepted: 0, refused: 0 };
  holds(fc.tuple(values, fc.nat(), fc.nat(1), bytes), ([value, at, replaced, byte]) => {
    const good = [...encode(value)];
    const changed = Uint8Array.from(good.toSpliced(at % (good.length + 1), replaced, byte));
    let decoded: string;
    try {
      decoded = decode(changed);
    } catch (error) {
      expect(error.code).toMatch(/^IDMINT_/);
      outcomes.refused++;
      return;
    }
    expect(encode(decoded)).toEqual(changed);
    outcomes.accepted++;
  });
  expect(outcomes.accepted).toBeGreaterThan(15);
  expect(outcomes.refused).toBeGreaterThan(150);
}

describe.each([
  ['DER', anyOid, oid.toDer, oid.fromDer],
  ['the field', fc.oneof(anyUid, anyUuid), oid.toField, oid.fromField],
  ['DICOM padding', anyUid, oid.toDicom, oid.fromDicom],
])('%s', (_, values, encode, decode) => {
  test('gives back what went in', () => {
    holds(values, (value) => decode(encode(value)) === value);
  });

  test('reads bytes from another realm', () => {
    expect(decode(runInNewContext(`Uint8Array.of(${encode('1.2.3')})`))).toBe('1.2.3');
  });
});

test('DER and the field have one encoding for each value', () => {
  expectOneEncoding(anyOid, oid.toDer, oid.fromDer);
  expectOneEncoding(fc.oneof(anyUid, anyUuid), oid.toField, oid.fromField);
});

describe('DER', () => {
  test("agrees with known answers and OpenSSL's asn1parse", () => {
    for (const [text, der] of [
      [UUID_OID, '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776'],
      ['2.16.840.46.3125.3.1984675', '060a6086482e983503f99123'],
      ['2.999.3', '0603883703'],
      ...answers.der,
    ]) {
      expect(hex(oid.toDer(text))).toBe(der);
      expect(oid.fromDer(fromHex(der))).toBe(text);
    }
  });

  test('takes the longest OID, and gives none that parse would refuse', () => {
    const longest = '1.2.'.padEnd(10_000, '9');
    const der = oid.toDer(longest);
    expect(oid.fromDer(der)).toBe(longest);
    expect(() => oid.fromDer(der.fill(0x7f, 4))).toThrow(/at most 10000 characters/);
  });

  test.each([
    ['', 0, 'tag'],
    ['0d012a', 0, 'tag'],
    ['06', 1, 'a whole length'],
    ['068201', 3, 'a whole length'],
    ['0600', 2, 'two arcs'],
    ['06022a', 3, 'as long as announced'],
    ['06012a00', 3, 'nothing follows'],
    ['0681012a', 1, 'shortest form'],
    ['06802a0000', 1, 'shortest form'],
    ['06032a8001', 3, 'no leading zero'],
    ['06022a81', 3, 'below 0x80'],
  ])('%j breaks a rule at %i: %s', (der, position, rule) => {
    expectFault(() => oid.fromDer(fromHex(der)), 'IDMINT_INVALID_DER', position, rule);
  });
});

describe('the 64-octet field', () => {
  const field = (text) => Buffer.from(text.padEnd(64, '\0'), 'latin1');

  test.each(['1.2.3', UUID.toUpperCase(), '1.2.'.padEnd(64, '3')])('holds %s as it is', (gusi) => {
    expect(hex(oid.toField(gusi))).toBe(hex(field(gusi)));
    expect(oid.fromField(field(gusi))).toBe(gusi);
  });

  test('never truncates and never repairs', () => {
    expectFault(() => oid.toField('1.2.'.padEnd(65, '3')), 'IDMINT_INVALID_GUSI', 64, 'at most 64');
    expectFault(() => oid.fromField(field('1.2\0.3')), 'IDMINT_INVALID_GUSI', 4, 'only NULs');
    expectFault(() => oid.fromField(field('1.2.3 ')), 'IDMINT_INVALID_GUSI', 5, 'only digits');
    expectFault(() => oid.fromField(field('1.2.\xb3')), 'IDMINT_INVALID_GUSI', 4, 'only digits');
    expect(() => oid.fromField(Buffer.from('1.2.3'))).toThrow(/expected 64 bytes, got 5/);
  });
});

describe('DICOM padding', () => {
  test('is what pydicom writes', () => {
    for (const [uid, value] of answers.padded) {
      expect(hex(oid.toDicom(uid))).toBe(value);
      expect(oid.fromDicom(fromHex(value))).toBe(uid);
    }
  });

  test.each(['', '\0', ' ', '\0\0', ' \0'])('may be %j, after any length', (padding) => {
    // The CT image class has an odd length, so dicom-parser returns it without its NUL.
    for (const uid of ['1.2.840.10008.5.1.4.1.1.2', '1.2.34']) {
      expect(oid.fromDicom(uid + padding)).toBe(uid);
      expect(oid.fromDicom(Buffer.from(uid + padding))).toBe(uid);
    }
  });

  test.each([
    [' 1.2.3', 0, 'only digits'],
    ['1.2.3\x004', 5, 'only digits'],
    ['1.2.3\n', 5, 'only digits'],
    ['1.2.03', 4, 'leading zero'],
    ['\0 ', 0, 'not empty'],
  ])('%j breaks a rule at %i: %s', (value, position, rule) => {
    expectFault(() => oid.fromDicom(value), 'IDMINT_INVALID_OID', position, rule);
  });

  test('is not for UUIDs or long OIDs', () => {
    expect(() => oid.toDicom(UUID)).toThrow(/Invalid DICOM UID/);
    expect(() => oid.toDicom('1.2.'.padEnd(65, '3'))).toThrow(/at most 64/);
  });
});

describe('UUIDs under 2.25', () => {
  test("convert as in X.667 and Python's uuid", () => {
    for (const [uuid, text] of [[UUID, UUID_OID], ...answers.uuids]) {
      expect(oid.fromUuid(uuid)).toBe(text);
      expect(oid.fromUuid(fromHex(uuid))).toBe(text);
      expect(oid.toUuid(text)).toBe(uuid);
    }
  });

  test('come back, whatever their bits', () => {
    holds(anyUuid, (uuid) => oid.toUuid(oid.fromUuid(uuid)) === uuid);
    expect(oid.toUuid('2.25.0')).toBe('00000000-0000-0000-0000-000000000000');
    expect(oid.toUuid(`2.25.${2n ** 128n - 1n}`)).toBe('ffffffff-ffff-ffff-ffff-ffffffffffff');
  });

  test.each([`2.25.${2n ** 128n}`, '2.25', '2.25.1.2', '2.250.1', '1.25.1'])(
    'do not include %s',
    (text) => expect(() => oid.toUuid(text)).toThrow(/expected 2.25 and one more arc/),
  );
});

describe('URNs', () => {
  test('are written in lower case, and read in any', () => {
    expect(oid.toUrn(UUID_OID)).toBe(`urn:oid:${UUID_OID}`);
    expect(oid.toUrn(UUID.toUpperCase())).toBe(`urn:uuid:${UUID}`);
    expect(oid.fromUrn(`urn:uuid:${UUID}`.toUpperCase())).toBe(UUID);
    expect(oid.fromUrn('URN:OID:1.2.3')).toBe('1.2.3');
  });

  test('give back what went in', () => {
    holds(fc.oneof(anyOid, anyUuid), (id) => oid.fromUrn(oid.toUrn(id)) === id);
  });

  test.each([
    ['1.2.3', 0, 'starts with'],
    ['urn:oid:1.2.03', 12, 'no leading zero'],
    [`urn:oid:${UUID}`, 8, 'only digits'],
    ['urn:uuid:1.2.3', 10, 'only hex digits'],
  ])('%j breaks a rule at %i: %s', (urn, position, rule) => {
    expectFault(() => oid.fromUrn(urn), 'IDMINT_INVALID_URN', position, rule);
  });
});
