// The pure engine's hashes and clock. test/engine/hashes.test.ts has many more lengths.
import crypto from 'node:crypto';
import { v3, v5 } from 'uuid';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as pure from '../../../src/engine/pure/index.js';
import { fakeDateNow } from '../../support/date-now.js';
import { fromHex } from '../../support/hex.js';

test.each([
  ['a short name', 'www.example.com'],
  ['the longest name that is encoded in place', '€'.repeat(336)],
  ['a name one character longer', '€'.repeat(337)],
  ['bytes', Uint8Array.of(0, 255)],
  ['more bytes than are joined in place', new Uint8Array(1009).fill(7)],
])('v3 and v5 of %s agree with uuid', (_, name) => {
  const namespace = fromHex(v5.DNS);
  expect(pure.v3(name, namespace)).toBe(v3(name, v5.DNS));
  expect(pure.v5(name, namespace)).toBe(v5(name, v5.DNS));
});

describe("Node's crypto.hash", () => {
  const real = crypto.hash;
  const refuse = () => JSON.parse('');

  afterEach(() => vi.restoreAllMocks());

  /** Returns a check of v3 and v5 in a new copy of the engine. The answers are RFC 9562's. */
  async function newCheck() {
    vi.resetModules();
    const copy = await import('../../../src/engine/pure/hashes.js');
    return () =>
      expect([copy.v3, copy.v5].map((hash) => hash('www.example.com', fromHex(v5.DNS)))).toEqual([
        '5df41881-3aed-3515-88a7-2f4a814cf09e',
        '2ed6657d-e927-568b-95e1-2665a8aea6a2',
      ]);
  }

  test('hashes every name, once it has passed a trial', async () => {
    const hash = vi.spyOn(crypto, 'hash');
    const check = await newCheck();
    expect(hash).not.toHaveBeenCalled();
    check();
    check();
    expect(hash.mock.calls.map(([name]) => name).join()).toBe('md5,md5,sha1,sha1,md5,sha1');
  });

  test.each([
    ['throws', refuse],
    ['refuses MD5', (name, ...rest) => (name === 'md5' ? refuse() : real(name, ...rest))],
    ['returns nothing', () => {}],
    ['returns a constant of the right length', (name) => 'x'.repeat(name === 'md5' ? 16 : 20)],
    ['ignores the encoding', (name, data) => real(name, data)],
  ])('is given up at once if it %s', async (_, mock) => {
    const hash = vi.spyOn(crypto, 'hash').mockImplementation(mock);
    const check = await newCheck();
    check();
    check();
    expect(hash.mock.calls.filter(([name]) => name === 'md5')).toHaveLength(1);
  });

  test.each([
    ['throws', refuse],
    ['returns nothing', () => {}],
    ['returns some other text', () => 'mocked'],
  ])('changes no UUID if it %s only after its trial', async (_, mock) => {
    const hash = vi.spyOn(crypto, 'hash');
    const check = await newCheck();
    check();
    hash.mockImplementation(mock);
    check();
  });

  test('is not needed', async () => {
    const check = await newCheck();
    vi.spyOn(process, 'getBuiltinModule').mockImplementation(refuse);
    check();
  });
});

test('its time is Date.now(), in nanoseconds', () => {
  fakeDateNow(1_645_557_742_001);
  expect(pure.now()).toBe(1_645_557_742_001_000_000n);
});
