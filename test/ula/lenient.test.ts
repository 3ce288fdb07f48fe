import { expect, test } from 'vitest';
import { isValid, parse } from '../../src/ula/index.js';
import { expectFault } from '../support/parsers.js';

const lenient = true;

test.each([
  ['fd00::1%eth0', 'fd00::1', { zone: 'eth0' }],
  ['fd00::%br-lan.10/64', 'fd00::/64', { zone: 'br-lan.10' }],
  ['[fd00::1]', 'fd00::1', {}],
  ['[fd00::/48]', 'fd00::/48', {}],
  ['[fd00::1]:0', 'fd00::1', { port: 0 }],
  ['[FD00::1%25]:65535', 'fd00::1', { zone: '25', port: 65_535 }],
  ['[fd00::1]%eth0:546', 'fd00::1', { zone: 'eth0', port: 546 }],
])('only lenient reading takes %s', (text, plain, around) => {
  expect(parse(text, { lenient })).toStrictEqual({ ...parse(plain), ...around });
  expect([isValid(text, { lenient }), isValid(text, { lenient: false })]).toEqual([true, false]);
  expect(() => parse(text)).toThrow(/Invalid local IPv6 address/);
});

test('without brackets, the last group is never a port', () => {
  expect(parse('fd00::1:53', { lenient })).toStrictEqual(parse('fd00::1:53'));
});

test.each([
  ['[fd00::1', 8, '"]" closes'],
  ['fd00::1]', 7, 'only hex digits'],
  ['[fd00::g]:80', 7, 'only hex digits'],
  ['[fe80::1%eth0]:80', 1, 'fc00::/7'],
  ['fd00::%eth0/129', 12, 'prefix length'],
  ['fd00::1%', 8, 'a zone is'],
  ['fd00::1%eth0:53', 8, 'a zone is'],
  ['[fd00::1]%eth 0', 10, 'a zone is'],
  ['[fd00::1%a]%b', 11, 'follow "]"'],
  ['[fd00::1]80', 9, 'follow "]"'],
  ['[fd00::1]:', 10, 'a port is'],
  ['[fd00::1]:+80', 10, 'a port is'],
  ['[fd00::1]:65536', 10, 'a port is'],
  ['[fd00::1]:80\n', 10, 'a port is'],
])('%j breaks a rule at %i: %s', (text, position, rule) => {
  expect(isValid(text, { lenient })).toBe(false);
  expectFault(() => parse(text, { lenient }), 'IDMINT_INVALID_ULA', position, rule);
});

test('both still serve as callbacks, which get an index or a key', () => {
  const list = ['fd00::1', '[fd00::2]', 'fd00::3'].filter(isValid);
  expect(list.map(parse).map(({ address }) => address)).toEqual(['fd00::1', 'fd00::3']);
  expect(parse('fd00::1', 'gateway').address).toBe('fd00::1');
});

test.each([{ loose: true }, { lenient: 1 }, true])('refuses the options %j', (options) => {
  expect(() => parse('fd00::1', options)).toThrow(/expected/);
  expect(isValid('fd00::1', options)).toBe(false);
});
