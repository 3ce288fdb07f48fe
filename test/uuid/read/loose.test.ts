import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalize, parseLoose, validate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';
import { fromHex, hex, hyphenate } from '../../support/hex.js';
import { bytesOf, holds } from '../../support/properties.js';
import answers from '../fixtures/answers.json';

const GUID = '49C1577D-2CB7-41BB-1CF3-08D960A71AAF';

test('reads a GUID of another variant, which validate refuses', () => {
  expect(validate(GUID)).toBe(false);
  expect(hex(parseLoose(GUID))).toBe('49c1577d2cb741bb1cf308d960a71aaf');
});

test("reads Python's URNs", () => {
  for (const { uuid, python } of answers.values) expect(normalize(python.urn)).toBe(uuid);
});

test('reads any value in any notation', () => {
  const space = fc.string({ unit: fc.constantFrom(...' \t\r\n\u00a0\ufeff'), maxLength: 3 });
  const wrapper = fc.constantFrom(['', ''], ['{', '}'], ['urn:uuid:', '']);
  const written = fc
    .tuple(bytesOf(16), fc.constantFrom(hex, hyphenate), wrapper, space, space)
    .chain(([bytes, encode, [open, close], before, after]) =>
      fc.tuple(
        fc.constant(bytes),
        fc.mixedCase(fc.constant(before + open + encode(bytes) + close + after)),
      ),
    );
  holds(written, ([bytes, text]) => {
    expect(parseLoose(text)).toEqual(bytes);
    expect(normalize(text)).toBe(hyphenate(bytes));
    expect(normalize(bytes)).toBe(hyphenate(bytes));
  });
});

test.each([
  ['', 0, 'expected a hex digit, got the end'],
  [GUID.slice(0, -1), 35, 'expected a hex digit, got the end'],
  [`${GUID}0`, 36, 'expected the end, got "0"'],
  [`{${GUID}`, 37, 'expected "}", got the end'],
  [`${GUID}}`, 36, 'expected the end, got "}"'],
  [`urn:uuid:{${GUID}}`, 9, 'expected a hex digit, got "{"'],
  [`{ ${GUID}}`, 1, 'expected a hex digit, got " "'],
  [`  ${GUID} x`, 39, 'expected the end, got "x"'],
  [GUID.replace('7-4', '74'), 13, 'expected "-", got "4"'],
  [GUID.replace('-', ''), 12, 'expected a hex digit, got "-"'],
  [`0x${hex(fromHex(GUID))}`, 1, 'expected a hex digit, got "x"'],
  [`\u{1f600}${GUID}`, 0, 'expected a hex digit, got "\u{1f600}"'],
])('refuses %j at position %i', (text, position, rule) => {
  const error = errorOf(() => parseLoose(text));
  expect(error).toBeInstanceOf(TypeError);
  expect(error).toMatchObject({ code: 'IDMINT_INVALID_UUID', position, rule });
  expect(error.message).toContain(`at position ${position}: ${rule}`);
});

test('names the position of any one wrong character', () => {
  holds(
    fc.uuid(),
    fc.nat(35),
    fc.constantFrom(...'gG/:@`\0\u0130\u0161\uff10'),
    (uuid, at, bad) => {
      const text = uuid.slice(0, at) + bad + uuid.slice(at + 1);
      expect(errorOf(() => parseLoose(text)).position).toBe(at);
    },
  );
});

test.each([
  ['digits', '', 'a', 32],
  ['space', '', ' ', 1024],
  ['space after a UUID', GUID, ' ', 36 + 1024],
  ['terminal escapes', '', '\x1b[2J\u202e', 0],
])('gives up early on endless %s, and quotes little of it', (_, start, unit, position) => {
  const error = errorOf(() => parseLoose(start + unit.repeat(5_000_000)));
  expect(error.position).toBe(position);
  expect(error.message).toMatch(/^[ -~]{1,300}$/);
});

test('refuses what is not text, or not 16 bytes', () => {
  expect(() => parseLoose(fromHex(GUID))).toThrow('text: expected a string, got 16 bytes');
  expect(() => normalize(42)).toThrow('uuid: expected a UUID as a string or a Uint8Array, got 42');
  expect(() => normalize(new Uint8Array(17))).toThrow('uuid: expected 16 bytes, got 17 bytes');
});
