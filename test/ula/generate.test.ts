import { runInNewContext } from 'node:vm';
import { sha1 } from '@noble/hashes/legacy.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as engine from '#engine';
import { generate, parse } from '../../src/ula/index.js';
import { hex } from '../support/hex.js';
import python from './fixtures/python.json';

vi.mock('#engine', { spy: true });
vi.mock('@noble/hashes/legacy.js', { spy: true });
afterEach(() => vi.resetAllMocks());

const MAC = Uint8Array.of(0xde, 0xad, 0xbe, 0xef, 0xde, 0xad);
const prefixes = (count, options?) =>
  new Set(Array.from({ length: count }, () => generate(options).prefix));

describe('with a given time and address', () => {
  test.each([
    'de:ad:be:ef:de:ad',
    'DE-AD-BE-EF-DE-AD',
    'deadbeefdead',
    'dc:ad:be:ff:fe:ef:de:ad',
    Buffer.from(MAC),
    runInNewContext('Uint8Array.of(0xde, 0xad, 0xbe, 0xef, 0xde, 0xad)'),
  ])('gives the test vector of mdlayher/netx for %s', (mac) => {
    const site = { prefix: 'fd5a:5c39:fc1::/48', globalId: '5a5c390fc1' };
    expect(generate({ ntpTime: 0x3b9aca00n, mac })).toEqual(site);
    expect(generate({ ntpTime: 0x3b9aca00, mac })).toEqual(site);
  });

  test("agrees with Python's hashlib and ipaddress", () => {
    for (const [time, mac, prefix, globalId] of python.generated) {
      expect(generate({ ntpTime: BigInt(time), mac })).toEqual({ prefix, globalId });
    }
  });
});

test.each(python.identified)('at %s, the identifier %j is hashed as it is', (time, text, id) => {
  for (const identifier of [text, Buffer.from(text)]) {
    expect(generate({ ntpTime: BigInt(time), identifier }).globalId).toBe(id);
  }
});

describe('with the clock and address of the engine', () => {
  /** The key that a fresh copy of the module hashes on such a machine. */
  async function keyOn(hardware, date = '2026-01-01T00:00:00Z') {
    vi.resetModules();
    const fresh = await import('../../src/ula/index.js');
    vi.mocked(engine.now).mockReturnValue(BigInt(Date.parse(date)) * 1_000_000n);
    vi.mocked(engine.hardwareAddress).mockReturnValue(hardware);
    fresh.generate();
    return hex(vi.mocked(sha1).mock.lastCall[0]);
  }

  // The seconds are those of RFC 5905, figure 4.
  test.each([
    ['1970-01-01T00:00:00Z', 2_208_988_800, '00'],
    ['1999-12-31T00:00:00.500Z', 3_155_587_200, '80'],
    ['2036-02-08T00:00:00.250Z', 63_104, '40'],
  ])('hashes the NTP time of %s, then the modified EUI-64', async (date, seconds, fraction) => {
    const time = `${seconds.toString(16).padStart(8, '0')}${fraction}[0-3].{5}`;
    expect(await keyOn({ address: MAC }, date)).toMatch(new RegExp(`^${time}dcadbefffeefdead$`));
  });

  test.each([
    ['no address', undefined],
    ['an address that others may have', { address: MAC, doubt: 'it is locally administered' }],
  ])('hashes 8 random bytes on a machine with %s', async (_, hardware) => {
    const [first, second] = [await keyOn(hardware), await keyOn(hardware)];
    expect(first).toHaveLength(32);
    expect(first.slice(16)).not.toBe(second.slice(16));
  });

  test('keeps threads apart that read the same time on one machine', async () => {
    const keys = new Set();
    for (let i = 0; i < 3; i++) keys.add(await keyOn({ address: MAC }));
    expect(keys.size).toBeGreaterThan(1);
  });

  test('never hashes the same key twice while the clock stands still', () => {
    vi.mocked(engine.now).mockReturnValue(1_800_000_000_000_000_000n);
    // Enough calls that the 22 random bits alone would repeat.
    for (let i = 0; i < 8000; i++) generate({ mac: MAC });
    const keys = vi.mocked(sha1).mock.calls.map(([key]) => key.join());
    expect(new Set(keys).size).toBe(8000);
  });
});

test.each(['sha1', 'random'])('the %s method gives a new /48 with L = 1 each time', (method) => {
  expect(prefixes(100, { method }).size).toBe(100);
  const site = generate({ method });
  expect(parse(site.prefix)).toMatchObject({ ...site, lBit: 1, prefixLength: 48 });
});

test('the random method reads neither the clock nor the address', () => {
  generate({ method: 'random' });
  expect(engine.now).not.toHaveBeenCalled();
  expect(engine.hardwareAddress).not.toHaveBeenCalled();
});

test.each([
  [null, /options: expected an object/],
  [{ time: 1n }, /only method, ntpTime, mac, identifier, got "time"/],
  [{ method: 'md5' }, /method: expected "sha1" or "random"/],
  [{ method: 'random', mac: MAC }, /when ntpTime, mac or identifier is given/],
  [{ method: 'random', identifier: 'CZ1234' }, /when ntpTime, mac or identifier is given/],
  [{ mac: MAC, identifier: 'CZ1234' }, /mac: expected nothing when identifier is given/],
  [{ identifier: '' }, /identifier: expected at least 1 byte/],
  [{ identifier: 1234 }, /identifier: expected a Uint8Array, or text/],
  [{ identifier: 'CZ\ud800' }, /no lone surrogate/],
  [{ ntpTime: -1n }, /ntpTime: expected a whole number/],
  [{ ntpTime: 2n ** 64n }, /ntpTime: expected a whole number/],
  [{ ntpTime: 2 ** 60 }, /ntpTime: expected a bigint/],
  [{ ntpTime: new Date(0) }, /ntpTime: expected a whole number/],
  [{ mac: 'de:ad:be:ef:de' }, /mac: expected 6 or 8 octets/],
  [{ mac: 'de:ad-be:ef:de:ad' }, /mac: expected 6 or 8 octets/],
  [{ mac: new Uint8Array(7) }, /got 7 bytes/],
  [{ mac: null }, /got null/],
])('refuses the options %o', (options, message) => {
  expect(() => generate(options)).toThrow(message);
});
