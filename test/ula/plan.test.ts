import fc from 'fast-check';
import { expect, test } from 'vitest';
import { address, addressFromMac, parse, reverseZone, subnet } from '../../src/ula/index.js';
import { holds } from '../support/properties.js';
import python from './fixtures/python.json';

const SITE = 'fd5a:5c39:fc1::/48';
const LAN = 'fd5a:5c39:fc1:1::/64';

test("builds the same subnets, addresses and PTR names as Python's ipaddress", () => {
  for (const { fields, ...expected } of python.addresses) {
    expect(subnet(fields.prefix, fields.subnetId)).toBe(expected.subnet);
    expect(address(expected.subnet, fields.interfaceId)).toBe(fields.address);
    expect(reverseZone(fields.address)).toBe(expected.pointer);
  }
});

test('parse gives back the subnet ID and the interface ID', () => {
  const roundTrip = (subnetId, interfaceId) => {
    const text = address(subnet(SITE, subnetId), interfaceId);
    const fields = parse(text);
    expect(fields).toMatchObject({ address: text, prefix: SITE, subnetId });
    expect(BigInt(`0x${fields.interfaceId}`)).toBe(interfaceId);
  };
  holds(fc.nat(0xffff), fc.bigInt(0n, 2n ** 64n - 1n), roundTrip);
});

test('the first and last IDs fit', () => {
  expect(subnet(SITE, 0)).toBe('fd5a:5c39:fc1::/64');
  expect(subnet(SITE, 0xffff)).toBe('fd5a:5c39:fc1:ffff::/64');
  expect(address(LAN, 0)).toBe('fd5a:5c39:fc1:1::');
  expect(address(LAN, 2n ** 64n - 1n)).toBe('fd5a:5c39:fc1:1:ffff:ffff:ffff:ffff');
});

test.each(['34-56-78-9A-BC-DE', '34:56:78:ff:fe:9a:bc:de'])(
  '%s gives the interface ID of RFC 2464, section 4',
  (mac) => expect(addressFromMac(LAN, mac)).toBe('fd5a:5c39:fc1:1:3656:78ff:fe9a:bcde'),
);

test("leaves the caller's bytes as they were", () => {
  const mac = Buffer.alloc(8);
  expect(addressFromMac(LAN, mac)).toBe('fd5a:5c39:fc1:1:200::');
  expect(mac).toEqual(Buffer.alloc(8));
});

test.each([
  ['fd00::/8', 'd.f.ip6.arpa'], // RFC 4193, 4.4
  [SITE, '1.c.f.0.9.3.c.5.a.5.d.f.ip6.arpa'],
  ['fd5a:5c39:fc1:1::7/64', '1.0.0.0.1.c.f.0.9.3.c.5.a.5.d.f.ip6.arpa'],
])('the reverse zone of %s is %s', (prefix, zone) => {
  expect(reverseZone(prefix)).toBe(zone);
});

test.each([
  [() => subnet(SITE, 0x10000), /subnetId: expected a whole number from 0 to 2\^16 - 1/],
  [() => subnet(SITE, -1), /subnetId/],
  [() => subnet(SITE, 1.5), /subnetId/],
  [() => subnet(SITE, '1'), /subnetId/],
  [() => subnet(LAN, 1), /expected a \/48/],
  [() => subnet('fd5a:5c39:fc1:1::/48', 2), /no bit set past its length/],
  [() => subnet('2001:db8::/48', 1), /lies in fc00::\/7/],
  [() => address(SITE, 1), /expected a \/64/],
  [() => address(LAN, 2n ** 64n), /interfaceId/],
  [() => address(LAN, '10'), /16 hex digits/],
  [() => addressFromMac(LAN, 'eth0'), /mac: expected 6 or 8 octets/],
  [() => reverseZone('fc00::/7'), /multiple of 4/],
])('refuses %s', (call, message) => {
  expect(call).toThrow(message);
});
