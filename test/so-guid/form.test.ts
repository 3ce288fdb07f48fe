import { afterEach, describe, expect, test, vi } from 'vitest';
import * as engine from '../../src/engine/index.js';
import { form, fromKm, generate, parse, qualify, toKm } from '../../src/so-guid/index.js';
import { errorOf } from '../support/errors.js';
import { hex } from '../support/hex.js';
import { bytes, filled, NAA5 } from './support.js';

const km = { family: 'km', domain: 'example.com', context: '/key/' };

describe('form', () => {
  test.each([
    [{ domain: 'my-co.com', handle: 'a' }, 'km://my%2Dco.com/key/a'],
    [{ domain: 'bücher.de' }, 'km://b%C3%BCcher.de/key/'],
    [{ domain: 'a.com/log' }, 'km://a.com%2Flog/key/'],
    [{ domain: '-' }, 'km://-/key/'],
    [{ context: '/.my-co.com/a-b/' }, 'km://example.com/.my%2Dco.com/a-b/'],
    [{ handle: 'tape 7/é' }, 'km://example.com/key/tape%207%2F%C3%A9'],
    [{ handle: '..' }, 'km://example.com/key/%2E.'],
    [{ handle: '-_.' }, 'km://example.com/key/%2D_.'],
    [{ handle: '%41' }, 'km://example.com/key/%2541'],
  ])('escapes %j', (parts, id) => {
    expect(form({ ...km, ...parts })).toBe(id);
  });

  test.each(['5000c5003f98c161', '50:00:C5:00:3F:98:C1:61', NAA5])(
    'takes the context %s',
    (context) => {
      expect(form({ family: 'na', context, handle: 'x' })).toEqual(bytes('na', NAA5, 'x'));
    },
  );

  test.each([
    ['no parts', undefined, 'parts.family: expected'],
    ['an unknown family', { family: 'xx' }, 'family: expected'],
    ['a mistyped key', { ...km, handel: 'x' }, 'got "handel"'],
    ['an empty handle', { ...km, handle: '' }, 'handle: expected at least 1 octet'],
    ['null as a handle', { ...km, handle: null }, 'handle: expected a string or a Uint8Array'],
    ['a lone surrogate', { ...km, handle: '\udc00' }, 'no lone surrogate'],
    [
      'a handle that its escapes make too long',
      { ...km, handle: filled(86) },
      'at most 255 octets as written, not 258',
    ],
    ['km with no domain', { ...km, domain: undefined }, 'domain: expected a string'],
    ['a domain that ends in a dot', { ...km, domain: 'example.com.' }, 'label'],
    [
      'a context with no last slash',
      { ...km, context: '/key/a', handle: 'b' },
      'context: expected a string between slashes',
    ],
    [
      'a context with no first slash',
      { ...km, context: 'x/key/' },
      'context: expected a string between slashes',
    ],
    ['a context with no object space', { ...km, context: '/', handle: 'key' }, 'an object space'],
    ['an escape in a directory', { ...km, context: '/key/%41/' }, 'directory must start'],
    ['a reserved space', { ...km, context: '/..x/' }, 'reserved'],
    ['rn with no handle', { family: 'rn' }, 'handle: expected'],
    ['rn with a handle of 65 octets', { family: 'rn', handle: filled(65) }, 'not 65'],
    ['rn with a domain', { family: 'rn', handle: 'x', domain: 'example.com' }, 'got "domain"'],
    [
      'na with a context of 7 bytes',
      { family: 'na', context: NAA5.subarray(1), handle: 'xx' },
      'got 7 bytes',
    ],
    [
      'na with a context of text',
      { family: 'na', context: 'Pabcdefg', handle: 'x' },
      '8 bytes or 16 hex digits',
    ],
    ['na with NAA 6', { family: 'na', context: filled(8, 0x60), handle: 'x' }, 'not 6'],
    [
      'ek with a handle of 9 octets',
      { family: 'ek', context: filled(8), handle: filled(9) },
      'unspecified',
    ],
    ['00 with a handle', { family: '00', handle: 'x' }, 'got "handle"'],
  ])('refuses %s', (_, parts, message) => {
    expect(() => form(parts)).toThrow(message);
  });
});

describe('generate', () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([
    ['rn', undefined, bytes('rn', filled(32))],
    ['na', { family: 'na', context: NAA5 }, bytes('na', NAA5, filled(32))],
    [
      'a key in km',
      { family: 'km', domain: 'my-co.com' },
      `km://my%2Dco.com/key/${'AB'.repeat(32)}`,
    ],
    [
      'a km in a given context',
      { ...km, context: '/pool/a/' },
      `km://example.com/pool/a/${'AB'.repeat(32)}`,
    ],
    ['a Record ID', { ...km, context: '/i/' }, `km://example.com/i/${'%AB'.repeat(12)}`],
  ])('takes the whole handle of %s from the platform, on each call', (_, options, id) => {
    const source = vi.spyOn(engine, 'fillRandom').mockImplementation((out) => out.fill(0xab));
    expect([generate(options), generate(options)]).toEqual([id, id]);
    expect(source).toHaveBeenCalledTimes(2);
  });

  test.each([[{}], [km], [{ ...km, context: '/i/' }], [{ family: 'na', context: hex(NAA5) }]])(
    'gives a new handle each time for %j',
    (options) => {
      const handles = Array.from({ length: 500 }, () => String(parse(generate(options)).handle));
      expect(new Set(handles).size).toBe(500);
    },
  );

  test.each([
    [{ family: 'ek' }, 'family: expected "rn", "km" or "na"'],
    [{ domain: 'example.com' }, 'got "domain"'],
    [{ family: 'km' }, 'domain: expected'],
    [{ family: 'na' }, 'context: expected'],
    [{ ...km, handle: 'x' }, 'got "handle"'],
    [{ ...km, context: 7 }, 'context: expected'],
    [{ ...km, context: '/-rn/' }, 'toKm'],
  ])('refuses %j', (options, message) => {
    expect(() => generate(options)).toThrow(message);
  });
});

describe('mapping into km', () => {
  test.each([
    ['na', bytes('na', NAA5, 'x'), [], 'km://example.com/-na/P%00%C5%00%3F%98%C1ax'],
    ['ek', 'ek1234567890abcdef', [], 'km://example.com/-ek/1234567890abcdef'],
    ['rn under a path', 'rnrn1', ['old', 'server1'], 'km://example.com/-rn/old/server1/rn1'],
  ])('drops the family code of %s, and puts it back', (_, id, path, mapped) => {
    expect(toKm(id, { domain: 'example.com', path })).toBe(mapped);
    expect(fromKm(mapped)).toEqual(bytes(id));
  });

  test.each([
    ['toKm refuses 00', () => toKm('00', { domain: '-' })],
    ['toKm refuses km', () => toKm('km://-/t/x', { domain: '-' })],
    ['toKm needs a domain', () => toKm('rn1')],
    ['toKm refuses a path that is no array', () => toKm('rn1', { domain: '-', path: 'a' })],
    ['toKm refuses a slash in a directory', () => toKm('rn1', { domain: '-', path: ['a/b'] })],
    ['fromKm refuses rn', () => fromKm('rn1')],
    ['fromKm refuses na whose bytes look like a family space', () => fromKm('na/-rn/abcd')],
    ['fromKm refuses another space', () => fromKm('km://-/key/x')],
    ['fromKm refuses a directory', () => fromKm('km://-/-rn/directory/')],
  ])('%s', (_, action) => {
    expect(errorOf(action).code).toBe('IDMINT_INVALID_ARGUMENT');
  });
});

describe('qualify', () => {
  const base = 'km://example.com/key/dir1/old';

  test.each([
    ['new', 'km://example.com/key/dir1/new'],
    ['%2E', 'km://example.com/key/dir1/%2E'],
    ['%2E.', 'km://example.com/key/dir1/%2E.'],
    ['rn23209', 'km://example.com/key/dir1/rn23209'],
    ['00', 'km://example.com/key/dir1/00'],
    ['km', 'km://example.com/key/dir1/km'],
    ['/policy/', 'km://example.com/policy/'],
    ['km://-/t/x', 'km://-/t/x'],
  ])('completes %s', (reference, id) => {
    expect(qualify(base, reference)).toBe(id);
  });

  test.each(['', '.', '..', '../x', 'dir2/x', 'dir2/', '//other.com/key/x', '/x', 'a b', 'km:x'])(
    'does not guess at %j',
    (reference) => {
      expect(errorOf(() => qualify(base, reference)).code).toBe('IDMINT_INVALID_SO_GUID');
    },
  );

  test('needs a km base and a string', () => {
    expect(() => qualify('rn1', 'x')).toThrow('the family must be "km"');
    expect(() => qualify(base, bytes('x'))).toThrow('reference: expected a string');
  });

  test('can be lenient', () => {
    expect(qualify('km://my-co.com/t/', '%ea', { lenient: true })).toBe('km://my%2Dco.com/t/%EA');
  });
});
