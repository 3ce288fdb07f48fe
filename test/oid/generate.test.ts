import { describe, expect, test } from 'vitest';
import { generate, isValidUid, toUuid } from '../../src/oid/index.js';

const rootOf = (length) => '2.999.'.padEnd(length, '1');
const many = (options) => Array.from({ length: 2000 }, () => generate(options));

test.each([undefined, {}, { root: undefined }, { root: '2.25' }])(
  'with the options %o, each UID is a new v4 UUID under 2.25',
  (options) => {
    const uuids = many(options).map(toUuid);
    expect(new Set(uuids).size).toBe(uuids.length);
    expect(uuids.filter((uuid) => !/^.{14}4.{4}[89ab]/.test(uuid))).toEqual([]);
  },
);

describe('under a root', () => {
  test.each([
    [7, 39],
    [24, 39],
    [25, 38],
    [38, 25],
  ])('of %i characters, the last arc has %i random digits', (length, digits) => {
    const root = rootOf(length);
    const uids = many({ root });
    expect(uids.every((uid) => isValidUid(uid) && uid.startsWith(`${root}.`))).toBe(true);
    expect(new Set(uids).size).toBe(uids.length);

    const arcs = uids.map((uid) => uid.slice(length + 1));
    expect(new Set(arcs.map((arc) => arc.length))).toEqual(new Set([digits]));
    for (let place = 0; place < digits; place++) {
      expect(new Set(arcs.map((arc) => arc[place])).size).toBe(place === 0 ? 9 : 10);
    }
  });

  test.each([
    [39, 79],
    [54, 29],
    [63, 0],
    [200, 0],
  ])('of %i characters, %i random bits are too few', (length, bits) => {
    expect(() => generate({ root: rootOf(length) })).toThrow(
      expect.objectContaining({
        name: 'RangeError',
        code: 'IDMINT_ROOT_TOO_LONG',
        message: expect.stringMatching(`leaves ${bits} random bits.*at most 38 characters`),
      }),
    );
  });
});

test.each([
  ['2.999', /options: expected an object/],
  [null, /options: expected an object/],
  [{ prefix: '2.999' }, /only root, got "prefix"/],
  [{ root: 2.999 }, /root: expected a string/],
  [{ root: '' }, /not empty/],
  [{ root: '2.999.' }, /position 6: an arc is not empty/],
])('refuses the options %o', (options, message) => {
  expect(() => generate(options)).toThrow(message);
});
