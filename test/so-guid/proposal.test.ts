// The examples and tables of the proposal, in its own order.
import { describe, expect, test } from 'vitest';
import {
  form,
  fromKm,
  generate,
  info,
  isValid,
  parse,
  qualify,
  resolveSync,
  toKm,
} from '../../src/so-guid/index.js';
import { errorOf } from '../support/errors.js';
import { fromHex } from '../support/hex.js';
import { bytes, contextOf, domainOf, filled, NAA5 } from './support.js';

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const OCTETS = Array.from({ length: 256 }, (_, octet) => String.fromCharCode(octet));
const accepted = (build) => OCTETS.filter((octet) => isValid(Buffer.from(build(octet), 'latin1')));
const sorted = (characters) => [...characters].sort();

describe('the character sets of clause 3', () => {
  test.each([
    ['a handle', (c) => `km://-/t/a${c}b`, '._-/'],
    ['the start of a handle', (c) => `km://-/t/${c}b`, ''],
    ['a directory', (c) => `km://-/t/a${c}b/x`, '._-/'],
    ['the start of a directory', (c) => `km://-/t/${c}b/x`, ''],
    ['an object type', (c) => `km://-/a${c}b/x`, '._-/'],
    ['a domain', (c) => `km://a${c}b/t/x`, '.'],
  ])('%s takes these octets raw and no others', (_, build, more) => {
    expect(accepted(build)).toEqual(sorted(ALPHANUMERIC + more));
  });

  test.each([
    ['a handle', (code) => `km://-/t/a%${code}`, '._-'],
    ['the start of a handle', (code) => `km://-/t/%${code}`, ''],
    ['a domain', (code) => `km://a%${code}b/t/x`, '.'],
  ])('%s takes an escape for every other octet, and only for those', (_, build, more) => {
    const escapes = accepted((c) => build(Buffer.from(c, 'latin1').toString('hex').toUpperCase()));
    expect(escapes).toEqual(OCTETS.filter((c) => !(ALPHANUMERIC + more).includes(c)));
  });

  test('an escape takes the 16 upper-case hex digits', () => {
    expect(accepted((c) => `km://-/t/%8${c}`).join('')).toBe('0123456789ABCDEF');
  });
});

describe('Table A, the families', () => {
  test.each([
    ['km', 'km://example.com/key/x', 'ICANN'],
    ['na', bytes('na', NAA5, 'x'), 'IEEE'],
    ['rn', bytes('rn', filled(32)), undefined],
    ['ek', bytes('ek', filled(16)), undefined],
    ['00', '00', undefined],
  ])('%s has its naming authority', (family, id, authority) => {
    expect(info(id)).toMatchObject({ valid: true, family });
    expect(info(id).authority).toBe(authority);
  });

  test('every other pair of letters or digits is reserved, which is not malformed', () => {
    const codes = [...ALPHANUMERIC].flatMap((a) => [...ALPHANUMERIC].map((b) => a + b));
    const inUse = codes.filter((code) => info(`${code}x`).error?.code !== 'IDMINT_RESERVED_FAMILY');
    expect(inUse.sort()).toEqual(['00', 'ek', 'km', 'na', 'rn']);
    expect(errorOf(() => parse('k:x')).code).toBe('IDMINT_INVALID_SO_GUID');
  });
});

describe('Table B, the km grammar', () => {
  test.each([
    ['/key/', { kind: 'type', name: 'key', holds: 'Key' }],
    ['/My_type-2.x/', { kind: 'type', name: 'My_type-2.x' }],
    ['/constructor/', { kind: 'type', name: 'constructor' }],
    ['/.my%2Dco.com/', { kind: 'domain', domain: 'my-co.com' }],
    ['/-na/', { kind: 'family', family: 'na' }],
    ['/-rn/', { kind: 'family', family: 'rn' }],
    ['/-ek/', { kind: 'family', family: 'ek' }],
  ])('%s is an object space', (context, space) => {
    expect(info(`km://example.com${context}`).space).toEqual(space);
  });

  test.each(['..', '..x', '...', '..a_b-c'])('the space %s is reserved', (space) => {
    const error = errorOf(() => parse(`km://-/${space}/x`));
    expect(error).toMatchObject({ code: 'IDMINT_RESERVED_SPACE', position: 7 });
  });

  test('a directory ends in a slash and has no handle', () => {
    const parts = { family: 'km', domain: 'example.com', context: '/key/dir1/' };
    expect(parse('km://example.com/key/dir1/')).toStrictEqual(parts);
    expect(form(parts)).toBe('km://example.com/key/dir1/');
    expect(info(form(parts))).toMatchObject({ directory: true, path: ['dir1'] });
    expect(info('km://example.com/key/dir1')).toMatchObject({ directory: false, path: [] });
  });

  test('the domain "-" is valid, but no authority makes it unique', () => {
    expect(info('km://-/key/x')).toMatchObject({ valid: true, domain: '-' });
    expect(info('km://-/key/x')).not.toHaveProperty('authority');
  });
});

describe('Table C, the object types', () => {
  test.each([
    ['key', 'Key'],
    ['policy', 'KMS Policy'],
    ['set', 'Key set'],
    ['pool', 'Key Pool'],
    ['client', 'KM Client'],
    ['log', 'KMS Log'],
    ['i', 'Record ID'],
    ['p11', 'PKCS#11'],
  ])('%s holds a %s', (name, holds) => {
    expect(info(`km://-/${name}/x`)).toMatchObject({ space: { name, holds }, symlink: false });
  });

  test('r holds symlinks, and is never taken for i', () => {
    expect(info('km://-/r/x')).toMatchObject({ text: 'km://-/r/x', symlink: true });
    expect(info('km://-/r/x').space).toEqual({ kind: 'type', name: 'r' });
  });
});

describe('the examples of 4.4.2', () => {
  test.each([
    ['km://kms.example.org/key/dir1/dir2/key123', 'kms.example.org', '/key/dir1/dir2/', 'key123'],
    ['km://example.com/key/dir1/%00%00%EA%05', 'example.com', '/key/dir1/', [0, 0, 0xea, 5]],
    [
      'km://kms.bigbank.example.com/key/000102030405060708090A0B0C0D0E0F',
      'kms.bigbank.example.com',
      '/key/',
      '000102030405060708090A0B0C0D0E0F',
    ],
    [
      'km://example.net/policy/bizpolicy/storsecpolicy/kmspolicy/keypolicy3',
      'example.net',
      '/policy/bizpolicy/storsecpolicy/kmspolicy/',
      'keypolicy3',
    ],
    [
      'km://kms.subdomain.example.com/client/location/kmclient1',
      'kms.subdomain.example.com',
      '/client/location/',
      'kmclient1',
    ],
    [
      'km://kms.division.bigcompany.example.com/key/Hayward/keyid1',
      'kms.division.bigcompany.example.com',
      '/key/Hayward/',
      'keyid1',
    ],
    [
      'km://dc4.bigfirm.example.biz/.product.example.com/legacy_key_from_old_product',
      'dc4.bigfirm.example.biz',
      '/.product.example.com/',
      'legacy_key_from_old_product',
    ],
    [
      'km://dc4.bigfirm.example.biz/.acmeprod.example.biz/200708/acme_product_leyacy_key',
      'dc4.bigfirm.example.biz',
      '/.acmeprod.example.biz/200708/',
      'acme_product_leyacy_key',
    ],
  ])('%s splits and forms again', (id, domain, context, handle) => {
    const parts = { family: 'km', domain, context, handle: bytes(handle) };
    expect(parse(id)).toStrictEqual(parts);
    expect(parse(bytes(id))).toStrictEqual(parts);
    expect(form(parts)).toBe(id);
  });

  test('example 9 escapes a digit: strict suggests the right encoding, and lenient takes it', () => {
    const context = 'km://prod.example.info/-rn/legacy/server1/';
    expect(errorOf(() => parse(`${context}%02%32%09`))).toMatchObject({
      position: context.length + 3,
      rule: '"2" must not be escaped; write "%022%09"',
    });
    expect(form(parse(`${context}%02%32%09`, { lenient: true }))).toBe(`${context}%022%09`);
    expect(fromKm(`${context}%022%09`)).toEqual(bytes('rn', [0x02, 0x32, 0x09]));
  });

  test.each(['km://example.com/key/dir1/key123', '/key/dir1/key123', 'key123'])(
    '%s is one of the three ways to refer to an object',
    (reference) => {
      expect(qualify('km://example.com/key/dir1/', reference)).toBe(
        'km://example.com/key/dir1/key123',
      );
    },
  );
});

describe('Tables D and E, the na family', () => {
  test('octets 2 to 9 are the context, and the rest is the handle', () => {
    const id = fromHex('6e615000c5003f98c1610001');
    const parts = { family: 'na', context: NAA5, handle: fromHex('0001') };
    expect(parse(id)).toStrictEqual(parts);
    expect(form(parts)).toEqual(id);
  });

  test('only NAA 2, 3 and 5 are valid, and 3 has no authority', () => {
    const all = Array.from({ length: 16 }, (_, naa) => info(bytes('na', [naa << 4], filled(8))));
    const valid = all.filter((one) => one.valid).map((one) => [one.naa.naa, one.authority]);
    expect(valid).toEqual([
      [2, 'IEEE'],
      [3, undefined],
      [5, 'IEEE'],
    ]);
  });

  test.each([
    ['3000000000000000', false],
    ['3000000000000001', true],
    ['3100000000000000', true],
    ['5000000000000000', true],
  ])('only NAA 3 with all zeros is no context: %s', (context, hasContext) => {
    expect(info(form({ family: 'na', context, handle: 'x' })).hasContext).toBe(hasContext);
  });
});

describe('the family 00', () => {
  test('is two ASCII zeros and nothing more', () => {
    expect(parse(fromHex('3030'))).toStrictEqual({ family: '00' });
    expect(form({ family: '00' })).toBe('00');
    expect([fromHex('0000'), '000', '00\0', '0'].filter(isValid)).toEqual([]);
  });

  test('cannot be resolved (A.2.5.2)', () => {
    expect(errorOf(() => resolveSync('00', () => ({ object: 1 }))).code).toBe(
      'IDMINT_NULL_SO_GUID',
    );
  });
});

describe('Table A.1, the lengths', () => {
  test.each([
    ['rn', 3, 66],
    ['na', 11, 74],
    ['ek', 18, 18],
    ['00', 2, 2],
  ])('%s has %i to %i octets', (family, least, most) => {
    const lengths = Array.from({ length: 100 }, (_, i) => i + 2);
    const valid = lengths.filter((length) => isValid(bytes(family, filled(length - 2, 0x50))));
    expect(valid).toEqual(lengths.filter((length) => length >= least && length <= most));
  });

  test.each([
    ['the shortest km', 'km://-/t/x', 10, 1, 3, 1],
    [
      'the longest km',
      `km://${domainOf(255)}${contextOf(512)}${'h'.repeat(252)}`,
      1024,
      255,
      512,
      252,
    ],
    ['a km with escapes', `km://-/t/${'%00'.repeat(85)}`, 264, 1, 3, 255],
    ['na', bytes('na', NAA5, filled(28)), 38, 0, 8, 28],
    ['rn', bytes('rn', filled(64)), 66, 0, 0, 64],
    ['ek', bytes('ek', filled(16)), 18, 0, 8, 8],
    ['00', '00', 2, 0, 0, 0],
  ])(
    'info counts the encoded octets of each field in %s',
    (_, id, total, domain, context, handle) => {
      expect(info(id).lengths).toEqual({ total, family: 2, domain, context, handle });
    },
  );

  test('the smallest km identifier is printed with a slash missing', () => {
    expect(isValid('km://-t/x', { lenient: true })).toBe(false);
    expect(isValid('km://-/t/x')).toBe(true);
  });

  test('ek is provisional at 18 octets, and unspecified at any other length', () => {
    const parts = { family: 'ek', context: filled(8, 1), handle: filled(8, 2) };
    expect(parse(bytes('ek', filled(8, 1), filled(8, 2)))).toStrictEqual({
      ...parts,
      provisional: true,
    });
    expect(form(parts)).toEqual(bytes('ek', filled(8, 1), filled(8, 2)));
    for (const length of [0, 15, 17]) {
      expect(info(bytes('ek', filled(length))).error.code).toBe('IDMINT_UNSPECIFIED_LAYOUT');
    }
  });
});

describe('A.2.3, random handles', () => {
  test('a legacy identifier gets "rn" put before it', () => {
    expect(form({ family: 'rn', handle: '23209' })).toEqual(bytes('rn23209'));
  });

  test('rn23209 is exported as km://example.com/-rn/23209', () => {
    expect(toKm('rn23209', { domain: 'example.com' })).toBe('km://example.com/-rn/23209');
    expect(fromKm('km://example.com/-rn/23209')).toEqual(bytes('rn23209'));
  });

  test('a fresh one has 256 bits', () => {
    expect(parse(generate())).toMatchObject({ family: 'rn', handle: { length: 32 } });
  });
});

describe('Annex B, the four methods', () => {
  test('each reader can be held to one family', () => {
    expect(isValid('rn1', { family: 'rn' })).toBe(true);
    expect(isValid('rn1', { family: 'km' })).toBe(false);
    expect(isValid('rn1', { family: 'xx' })).toBe(false);
    expect(() => parse('rn1', { family: 'km' })).toThrow('the family must be "km"');
    expect(info('rn1', { family: 'km' }).valid).toBe(false);
  });

  test('info gives each value, each length and the validity', () => {
    expect(info('km://example.com/key/%00')).toMatchObject({
      valid: true,
      bytes: bytes('km://example.com/key/%00'),
      family: 'km',
      domain: 'example.com',
      context: '/key/',
      handle: fromHex('00'),
      lengths: { total: 24, family: 2, domain: 11, context: 5, handle: 3 },
    });
    expect(info('rn')).toEqual({ valid: false, error: errorOf(() => parse('rn')) });
  });
});
