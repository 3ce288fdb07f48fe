import { describe, expect, test } from 'vitest';
import { collisionProbability, findClashes } from '../../src/ula/index.js';
import python from './fixtures/python.json';

describe('collisionProbability', () => {
  test.each([
    [2, '1.81e-12'],
    [10, '4.54e-11'],
    [100, '4.54e-9'],
    [1000, '4.54e-7'],
    [10_000, '4.54e-5'],
  ])('of %i IDs is %s, cut off as in RFC 4193, 3.2.3', (count, printed) => {
    const digits = collisionProbability(count).toExponential(10);
    expect(digits.replace(/\d{8}e/, 'e')).toBe(printed);
  });

  test('keeps its precision at both ends', () => {
    expect(collisionProbability(0)).toBe(0);
    expect(collisionProbability(10) / (100 / 2 ** 41)).toBeCloseTo(1, 9);
    expect(collisionProbability(2 ** 40)).toBe(1);
  });

  test.each([-1, 1.5, Number.NaN, '2', undefined])('refuses %o', (count) => {
    expect(() => collisionProbability(count)).toThrow(/count: expected/);
  });
});

describe('findClashes', () => {
  const A = 'fd5a:5c39:fc1::/48';
  const B = 'fd17:9e02:b6d4::/48';

  test('names each shared /48 and its sites, however it is written', () => {
    expect(findClashes([[A], [B], ['FD5A:5C39:0FC1:0::/48', 'fd17:9e02:b6d4::1'], [A]])).toEqual([
      { prefix: A, sites: [0, 2, 3], overlap: true },
      { prefix: B, sites: [1, 2], overlap: true },
    ]);
  });

  test('a site does not clash with itself, nor L = 0 with L = 1', () => {
    expect(findClashes([[A, A, 'fd5a:5c39:fc1:1::/64'], ['fc5a:5c39:fc1::/48'], []])).toEqual([]);
  });

  test("finds the same overlaps as Python's ipaddress", () => {
    for (const [ours, theirs, overlap] of python.mergers) {
      expect(findClashes([ours, theirs])).toEqual([{ prefix: A, sites: [0, 1], overlap }]);
    }
  });

  test('gives one clash, not one for each pair, when many sites share a /48', () => {
    const sites = Array.from({ length: 20_000 }, (_, i) => [`fd00:0:0:${i.toString(16)}::/64`]);
    expect(findClashes(sites)).toEqual([
      { prefix: 'fd00::/48', sites: [...sites.keys()], overlap: false },
    ]);
  });

  test.each([
    [A, /sites: expected an array/],
    [[A, B], /sites\[0\]: expected an array/],
    [[[A], [B, 7]], /sites\[1\]\[1\]: expected a string/],
    [[['fd00::/8']], /sites\[0\]\[0\]: expected a \/48/],
    [[['2001:db8::/48']], /lies in fc00::\/7/],
  ])('refuses %j', (sites, message) => {
    expect(() => findClashes(sites)).toThrow(message);
  });
});
