import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as oid from '../../src/oid/index.js';
import { anyUuid, expectFault } from '../support/parsers.js';
import { holds, holdsFor } from '../support/properties.js';
import answers from './fixtures/answers.json';
import { anyArcs } from './support.js';

const UUID = '2fac1234-31f8-11b4-a222-08002b34c003'; // ISO 18232, B.5
const ofLength = (length) => '1.2.'.padEnd(length, '3');

describe('OIDs', () => {
  test('each row of ISO 18232, table B.1 is an OID, but for the lone first arc', () => {
    const arcs = [2n, 16n, 840n, 46n, 3125n, 3n, 1984675n];
    expect(oid.parse('2.16.840.46.3125.3.1984675')).toEqual(arcs);
    expect(oid.parse('2.16.840.46.3125.3')).toEqual(arcs.slice(0, 6)); // B.3
    const rows = arcs.map((_, i) => oid.isValidUid(arcs.slice(0, i + 1).join('.')));
    expect(rows).toEqual([false, true, true, true, true, true, true]);
  });

  test('parse gives back arcs of any size', () => {
    holds(anyArcs, (arcs) => {
      expect(oid.parse(arcs.join('.'))).toEqual(arcs);
    });
  });

  test('a string is valid exactly when it is the one notation of allowed arcs', () => {
    const parts = fc.array(fc.constantFrom('', '0', '1', '2', '3', '00', '01', '39', '40', '100'));
    let valid = 0;
    holdsFor(2000, parts, (arcs) => {
      const [first, second] = arcs.map(Number);
      const plain = arcs.every((arc) => `${Number(arc)}` === arc);
      const allowed = arcs.length >= 2 && (first === 2 || (first < 2 && second < 40));
      expect(oid.isValid(arcs.join('.'))).toBe(plain && allowed);
      if (plain && allowed) valid++;
    });
    expect(valid).toBeGreaterThan(50);
  });

  test.each([
    ['', 0, 'not empty'],
    ['.1.2', 0, 'not empty'],
    ['1..2', 2, 'not empty'],
    ['1.2.', 4, 'not empty'],
    ['1.2.3.004', 6, 'no leading zero'],
    ['01.2', 0, 'no leading zero'],
    ['3.1', 0, 'first arc'],
    ['10.1', 0, 'first arc'],
    ['1.40', 2, 'at most 39'],
    ['0.100', 2, 'at most 39'],
    ['2', 1, 'two arcs'],
    ['1.2.-3', 4, 'only digits'],
    ['1.2.3\n', 5, 'only digits'],
    ['1.2.3\0', 5, 'only digits'],
    [' 1.2', 0, 'only digits'],
    ['1.2.\u0663', 4, 'only digits'],
    ['1.2.03.x', 4, 'no leading zero'],
  ])('%j breaks a rule at %i: %s', (text, position, rule) => {
    expect(oid.isValid(text)).toBe(false);
    expectFault(() => oid.parse(text), 'IDMINT_INVALID_OID', position, rule);
  });

  test('the message names the input, the position and the rule', () => {
    expect(() => oid.parse('1.2.03')).toThrow(
      'Invalid OID "1.2.03" at position 4: an arc has no leading zero',
    );
  });

  test('an OID may have 10,000 characters, and no more', () => {
    expect(oid.parse(ofLength(10_000))).toHaveLength(3);
    expectFault(() => oid.parse(ofLength(10_001)), 'IDMINT_INVALID_OID', 10_000, 'at most 10000');
  });
});

describe('DICOM UIDs', () => {
  test('are valid where pydicom says so', () => {
    const ours = answers.notations.map(([text]) => [text, oid.isValidUid(text)]);
    expect(ours).toEqual(answers.notations);
  });

  test('have at most 64 characters, and are never UUIDs', () => {
    expect([ofLength(64), ofLength(65), UUID].map(oid.isValidUid)).toEqual([true, false, false]);
  });
});

describe('GUSIs', () => {
  test('are OIDs of up to 64 characters', () => {
    expect(oid.parseGusi('1.2.3')).toEqual({ type: 'oid', text: '1.2.3', arcs: [1n, 2n, 3n] });
    expect(oid.isValidGusi(ofLength(64))).toBe(true);
  });

  test('are any 128-bit value, in either case', () => {
    expect(oid.parseGusi(UUID)).toEqual({ type: 'uuid', text: UUID });
    holds(anyUuid, (text) => {
      expect(oid.parseGusi(text.toUpperCase())).toEqual({ type: 'uuid', text });
    });
  });

  test.each([
    [ofLength(65), 64, 'at most 64'],
    ['1.2.03', 4, 'no leading zero'],
    [`{${UUID}}`, 0, 'only hex digits'],
    [`urn:uuid:${UUID}`, 0, 'only hex digits'],
    [UUID.replaceAll('-', ''), 8, 'hyphens'],
    [UUID.replace('4-3', '-43'), 7, 'only hex digits'],
    [UUID.replace('b4', 'g4'), 16, 'only hex digits'],
    [UUID.slice(0, 35), 35, '36 characters'],
    [`${UUID}\n`, 36, 'ends after 36'],
    ['', 0, '36 characters'],
  ])('%j breaks a rule at %i: %s', (text, position, rule) => {
    expect(oid.isValidGusi(text)).toBe(false);
    expectFault(() => oid.parseGusi(text), 'IDMINT_INVALID_GUSI', position, rule);
  });

  test('are equal in spite of case, but a UUID is not its OID', () => {
    expect(oid.equalGusi(UUID, UUID.toUpperCase())).toBe(true);
    expect(oid.equalGusi('1.2.3', '1.2.3')).toBe(true);
    expect(oid.equalGusi('1.2.3', '1.2.30')).toBe(false);
    expect(oid.equalGusi(UUID, oid.fromUuid(UUID))).toBe(false);
    expect(() => oid.equalGusi('1.2.3', '1.2.03')).toThrow(/leading zero/);
  });
});

describe('every function', () => {
  const entries = Object.entries(oid).filter(([name]) => !name.startsWith('generate'));
  const checks = entries.filter(([name]) => name.startsWith('isValid'));
  const readers = entries.filter((entry) => !checks.includes(entry));
  const hugeText = ofLength(10_000_000);
  const unfit = [undefined, null, 1.2, Symbol(), {}, ['1.2'], hugeText, Buffer.from(hugeText)];

  test.each(checks)('%s is false for 10 MB and for what is not a string', (_, isValid) => {
    for (const value of unfit) expect(isValid(value)).toBe(false);
  });

  test.each(readers)('%s refuses them with a code and a short message', (_, read) => {
    for (const value of unfit) {
      expect(() => read(value)).toThrow(
        expect.objectContaining({
          code: expect.stringMatching(/^IDMINT_/),
          message: expect.stringMatching(/^.{20,200}$/),
        }),
      );
    }
  });
});
