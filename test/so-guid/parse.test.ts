import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  canonical,
  equals,
  form,
  fromKm,
  info,
  isValid,
  parse,
  qualify,
} from '../../src/so-guid/index.js';
import { errorOf } from '../support/errors.js';
import { bytes, contextOf, domainOf, filled, NAA5 } from './support.js';

const lenient = { lenient: true };

describe('an error names the rule and the place', () => {
  // "^" marks the place, and is taken out.
  test.each([
    ['^', 'a family is'],
    ['^ km://-/t/x', 'a family is'],
    ['km^:/-/t/x', '"://" must follow'],
    ['km://^/t/x', 'at least 3 octets'],
    ['km://^ab/t/x', 'at least 3 octets'],
    ['km://^%2D/t/x', 'at least 3 octets'],
    ['km://^.abc/t/x', 'label of a domain has 1 to 63 octets, not 0'],
    ['km://abc.^/t/x', 'not 0'],
    ['km://a.^.b/t/x', 'not 0'],
    [`km://a.^${'b'.repeat(64)}/t/x`, 'not 64'],
    ['km://example.com^:443/t/x', 'a domain escapes all but'],
    ['km://b^ücher.de/t/x', 'write "b%C3%BCcher.de"'],
    ['km://example.com^', 'an object space between slashes'],
    ['km://example.com^/key', 'an object space between slashes'],
    ['km://-/^/x', 'object type must start with'],
    ['km://-/^_t/x', 'object type must start with'],
    ['km://-/a^%20b/x', 'no escapes'],
    ['km://-/.^-/x', 'at least 3 octets'],
    ['km://-/^-km/x', 'a family space is'],
    ['km://-/^-00/x', 'a family space is'],
    ['km://-/-^rnx/x', 'a family is'],
    ['km://-/t/^/x', 'directory must start with'],
    ['km://-/t/a/^../x', 'directory must start with'],
    ['km://-/t/a/b^%20/x', 'no escapes'],
    ['km://-/t/^.x', 'write "%2Ex"'],
    ['km://-/t/x^?y', 'write "x%3Fy"'],
    ['km://-/t/x^\n', 'write "x%0A"'],
    ['km://-/t/x^\0', 'write "x%00"'],
    ['km://-/t/x^%', 'two hex digits'],
    ['km://-/t/%00^%4', 'two hex digits'],
    ['km://-/t/^%G0', 'two hex digits'],
    ['km://-/-na/^x', 'valid for the family "na": an na context has 8 octets, not 1'],
    ['km://-/-na/^%40bcdefghi', 'must be 2, 3 or 5, not 4'],
    [`km://-/-rn/^${'x'.repeat(65)}`, '1 to 64 octets, not 65'],
    ['rn^', '1 to 64 octets, not 0'],
    [`rn${'x'.repeat(64)}^x`, '1 to 64 octets, not 65'],
    ['rnx^\ud800', 'lone surrogate'],
    ['na^@bcdefghi', 'must be 2, 3 or 5, not 4'],
    ['naPbcdefgh^', '1 to 64 octets, not 0'],
    ['00^x', 'nothing may follow'],
  ])('%j: %s', (marked, rule) => {
    const id = marked.replace('^', '');
    for (const options of [undefined, lenient]) {
      const error = errorOf(() => parse(id, options));
      expect(error).toBeInstanceOf(TypeError);
      expect(error).toMatchObject({
        code: 'IDMINT_INVALID_SO_GUID',
        position: marked.indexOf('^'),
      });
      expect(error.rule).toContain(rule);
      expect(isValid(id, options)).toBe(false);
    }
  });

  test.each([
    ['KM://-/t/x', 'IDMINT_RESERVED_FAMILY'],
    ['km://-/-xy/x', 'IDMINT_RESERVED_FAMILY'],
    ['km://-/-ek/short', 'IDMINT_UNSPECIFIED_LAYOUT'],
  ])('%s gives %s', (id, code) => {
    expect(errorOf(() => parse(id)).code).toBe(code);
  });

  test('binary input is quoted as hex, and km bytes as text', () => {
    expect(() => parse(bytes('na', [0x40]))).toThrow('with the hex "6e6140" at position 3');
    expect(() => parse(bytes('km://\x1b'))).toThrow('"km://\\u001b"');
  });
});

describe('lenient reading', () => {
  test.each([
    ['km://my-co.com/t/x', 'km://my%2Dco.com/t/x', 'write "my%2Dco.com"'],
    ['km://-/.my-co.com/x', 'km://-/.my%2Dco.com/x', 'write "my%2Dco.com"'],
    ['km://-/t/%ea', 'km://-/t/%EA', 'upper-case hex; write "%EA"'],
    ['km://-/t/a%2D%41', 'km://-/t/a-A', '"-" must not be escaped'],
    ['km://a%2eb%2dc/t/x', 'km://a.b%2Dc/t/x', '"." must not be escaped'],
  ])('normalises %s, which strict refuses with a hint', (id, normal, hint) => {
    expect(() => parse(id)).toThrow(hint);
    expect(parse(id, lenient)).toEqual(parse(normal));
    expect(info(id, lenient).text).toBe(normal);
  });

  test('sees an empty label behind an escaped dot', () => {
    expect(errorOf(() => parse('km://a%2E.b/t/x', lenient)).position).toBe(9);
  });

  test('unescapes only once', () => {
    expect(parse('km://-/t/%2541%42', lenient).handle).toEqual(bytes('%41B'));
  });

  test('holds the normalised encoding to the limits', () => {
    const withHyphen = (length) => `a-${domainOf(length - 2)}`;
    expect(isValid(`km://${withHyphen(253)}/t/x`, lenient)).toBe(true);
    expect(() => parse(`km://${withHyphen(254)}/t/x`, lenient)).toThrow('not 256');
    const long = `km://${withHyphen(253)}${contextOf(512)}${'h'.repeat(253)}`;
    expect(() => parse(long, lenient)).toThrow('at most 1024 octets, counting its escapes');
  });
});

describe('limits', () => {
  test.each([
    ['a domain', 'domain', 255, (n) => `km://${domainOf(n)}/t/x`],
    ['a domain with an escape', 'domain', 255, (n) => `km://%00${domainOf(n - 3)}/t/x`],
    ['a space that is a domain', 'domain', 255, (n) => `km://-/.${domainOf(n)}/x`],
    ['a context', 'context', 512, (n) => `km://-${contextOf(n)}x`],
    ['an object type', 'object type', 255, (n) => `km://-/${'t'.repeat(n)}/x`],
    ['a directory', 'directory', 255, (n) => `km://-/t/${'d'.repeat(n)}/x`],
    ['a handle', 'handle', 255, (n) => `km://-/t/${'h'.repeat(n)}`],
    [
      'a handle with escapes',
      'handle',
      255,
      (n) => `km://-/t/${'%00'.repeat(84)}${'h'.repeat(n - 252)}`,
    ],
    [
      'a whole identifier',
      'SO_GUID',
      1024,
      (n) => `km://${domainOf(255)}${contextOf(512)}${'h'.repeat(n - 772)}`,
    ],
  ])('%s is refused one encoded octet past its limit', (_, name, most, build) => {
    expect(isValid(build(most))).toBe(true);
    expect(() => parse(build(most + 1))).toThrow(`${name} has at most ${most} octets`);
  });

  test('a label that fits in the DNS fits here, whatever its escapes add', () => {
    expect(isValid(`km://a%2D${'b'.repeat(61)}.com/t/x`)).toBe(true);
    expect(isValid(`km://a%2D${'b'.repeat(62)}.com/t/x`)).toBe(false);
  });

  test('text counts as its UTF-8', () => {
    expect(parse(`rn${'é'.repeat(32)}`).handle).toEqual(bytes('é'.repeat(32)));
    expect(isValid(`rn${'é'.repeat(32)}x`)).toBe(false);
  });

  const huge = '%'.repeat(10_000_000);
  test.each([
    ['parse', () => parse(`km://-/t/${huge}`, lenient)],
    ['parse of bytes', () => parse(filled(10_000_000))],
    ['a handle', () => form({ family: 'km', domain: '-', context: '/t/', handle: huge })],
    ['a domain', () => form({ family: 'km', domain: huge, context: '/t/' })],
    ['a context', () => form({ family: 'km', domain: '-', context: `/${huge}/` })],
    ['a reference', () => qualify('km://-/t/', huge)],
    ['fromKm', () => fromKm(huge)],
  ])('10 MB is refused for its size alone, in a short message: %s', (_, action) => {
    const { message } = errorOf(action);
    expect(message).toContain('1024 octets');
    expect(message.length).toBeLessThan(200);
  });
});

describe('bytes', () => {
  test.each([[[0]], [[0x20, 1, 0x20]], [[1, 0, 0]], [[0x0a]]])(
    'are never trimmed: %j',
    (handle) => {
      expect(parse(bytes('rn', handle)).handle).toEqual(bytes(handle));
      expect(parse(bytes('na', NAA5, handle)).handle).toEqual(bytes(handle));
    },
  );

  test('may be a Buffer, a view or from another realm, and are copied', () => {
    const view = Buffer.from('..rn1..').subarray(2, 5);
    const parts = parse(view);
    view.fill(0);
    expect(parts).toStrictEqual({ family: 'rn', handle: bytes('1') });
    expect(parse(runInNewContext('new Uint8Array([114, 110, 49])'))).toStrictEqual(parts);
  });

  test('stand for a domain only when it is not UTF-8', () => {
    expect(parse('km://b%C3%BCcher.de/t/').domain).toBe('bücher.de');
    expect(parse('km://%EF%BB%BFa.de/t/').domain).toBe('\ufeffa.de');
    expect(parse('km://b%FCcher.de/t/').domain).toEqual(bytes('b', [0xfc], 'cher.de'));
  });
});

describe('arguments', () => {
  test.each([[undefined], [null], [0], [Symbol()], [{}], [[114, 110, 49]], [new Uint16Array(3)]])(
    '%o is not an identifier',
    (value) => {
      expect(isValid(value)).toBe(false);
      expect(errorOf(() => parse(value)).code).toBe('IDMINT_INVALID_ARGUMENT');
      expect(info(value)).toMatchObject({
        valid: false,
        error: { code: 'IDMINT_INVALID_ARGUMENT' },
      });
    },
  );

  test.each([[null], [{ lenient: 1 }], [{ loose: true }], [{ family: 'KM' }]])(
    'the options %j are refused, and isValid still does not throw',
    (options) => {
      expect(errorOf(() => parse('rn1', options)).code).toBe('IDMINT_INVALID_ARGUMENT');
      expect(errorOf(() => info('rn1', options)).code).toBe('IDMINT_INVALID_ARGUMENT');
      expect(isValid('rn1', options)).toBe(false);
    },
  );

  test('isValid serves as a filter', () => {
    expect(['rn', 'rn1', '00'].filter(isValid)).toEqual(['rn1', '00']);
  });
});

describe('comparison', () => {
  test.each([
    ['km://Example.COM/key/x', 'km://example.com/key/x', true],
    ['km://-/.Example.COM/x', 'km://-/.example.com/x', true],
    ['km://-/t/x', bytes('km://-/t/x'), true],
    ['rné', bytes('rn', [0xc3, 0xa9]), true],
    ['km://-/KEY/x', 'km://-/key/x', false],
    ['km://-/.example.com/A/x', 'km://-/.example.com/a/x', false],
    ['km://-/t/X', 'km://-/t/x', false],
    ['km://-/t/x/', 'km://-/t/x', false],
    ['km://-/r/x', 'km://-/i/x', false],
    ['km://%C3%9C.de/t/x', 'km://%C3%BC.de/t/x', false],
    ['km://example.com/-rn/1', 'rn1', false],
    ['rnA', 'rna', false],
    ['rn1', 'rn1\0', false],
    ['na/.ABCDEFG', 'na/.abcdefg', false],
  ])('%j and %j: %s', (a, b, same) => {
    expect(equals(a, b)).toBe(same);
    expect(Buffer.from(canonical(a)).equals(Buffer.from(canonical(b)))).toBe(same);
  });

  test('the canonical form keeps its escapes in upper case', () => {
    expect(canonical('km://My-Co.com/Key/%ea', lenient)).toBe('km://my%2Dco.com/Key/%EA');
  });

  test('an invalid identifier is an error, not merely unequal', () => {
    expect(() => equals('km://-/t/A', 'km://-/t/%41')).toThrow('must not be escaped');
    expect(equals('km://-/t/A', 'km://-/t/%41', lenient)).toBe(true);
  });
});
