import { expect, test } from 'vitest';
import { fromHex } from '../../support/hex.js';
import { anyUuid, codeOf, expectFault, neighbours, notStrings } from '../../support/parsers.js';
import { holds } from '../../support/properties.js';
import { id } from '../support.js';

const TEXT = '02p5oQZoHTv0zeY5yG21K3';
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const numberOf = (text) => [...text].reduce((n, c) => n * 62n + BigInt(DIGITS.indexOf(c)), 0n);

test.each([
  ['017f22e2-79b0-7cc3-98c4-dc0c0c07398f', TEXT],
  [id.NIL, '0000000000000000000000'],
  [id.MAX, '7n42DGM5Tflk9n8mt7Fhc7'],
])('%s is %s', (uuid, text) => {
  const bytes = fromHex(uuid);
  expect([id.toBase62(uuid), id.toBase62(bytes)]).toEqual([text, text]);
  expect(bytes).toEqual(fromHex(uuid));
  expect(id.fromBase62(text)).toBe(uuid);
});

test('any 128 bits keep their value and their order', () => {
  holds(anyUuid, anyUuid, (a, b) => {
    const text = id.toBase62(a);
    expect(numberOf(text)).toBe(id.toBigInt(a));
    expect(id.fromBase62(text)).toBe(a);
    expect(text < id.toBase62(b)).toBe(a < b);
  });
});

test('one edit away from the highest value, just the 22 digits below 2^128 are read', () => {
  const wrong = neighbours(id.toBase62(id.MAX)).filter((text) => {
    const valid = /^[^\W_]{22}$/.test(text) && numberOf(text) < 2n ** 128n;
    return valid
      ? id.toBigInt(id.fromBase62(text)) !== numberOf(text)
      : codeOf(() => id.fromBase62(text)) !== 'IDMINT_INVALID_UUID';
  });
  expect(wrong).toEqual([]);
});

test.each([
  [TEXT.slice(1), 21, 'padded with 0'],
  [`${TEXT}\n`, 22, 'ends after 22'],
  [TEXT.replace('p', '-'), 2, '0-9, A-Z and a-z'],
  ['7n42DGM5Tflk9n8mt7Fhc8', 0, '128 bits'],
])('%j is refused at %i: %s', (text, position, words) => {
  expectFault(() => id.fromBase62(text), 'IDMINT_INVALID_UUID', position, words);
});

test('fromBase62 takes only strings', () => {
  for (const value of notStrings(TEXT)) {
    expect(codeOf(() => id.fromBase62(value))).toBe('IDMINT_INVALID_ARGUMENT');
  }
});

test('parseLoose guesses at no compact notation', () => {
  for (const text of [TEXT, '01FWHE4YDGFK1SHH6W1G60EECF', 'prefix_01h455vb4pex5vsknk084sn02q']) {
    expect(codeOf(() => id.parseLoose(text))).toBe('IDMINT_INVALID_UUID');
  }
});
