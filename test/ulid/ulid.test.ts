import fc from 'fast-check';
import * as peer from 'ulid';
import { expect, test } from 'vitest';
import { MAX, NIL, parseLoose, version } from '../../src/index.js';
import { fromUuid, generate, isValid, parse } from '../../src/ulid/index.js';
import { DATE_LAG_MS } from '../support/clock.js';
import { anyUuid, codeOf, expectFault, neighbours, notStrings } from '../support/parsers.js';
import { holds } from '../support/properties.js';

const ULID = '01FWHE4YDGFK1SHH6W1G60EECF';

test.each([
  [ULID, '017f22e2-79b0-7cc3-98c4-dc0c0c07398f', 1645557742000],
  ['00000000000000000000000000', NIL, 0],
  ['7ZZZZZZZZZZZZZZZZZZZZZZZZZ', MAX, 2 ** 48 - 1],
])('%s is %s', (id, uuid, ms) => {
  expect([fromUuid(uuid), fromUuid(parseLoose(uuid))]).toEqual([id, id]);
  expect(parse(id)).toEqual({ uuid, time: new Date(ms) });
  expect(parse(id.toLowerCase())).toEqual(parse(id));
});

test('a new ULID is a v7 of the present time, and `ulid` reads the same from it', () => {
  const before = Date.now();
  const id = generate();
  const { uuid, time } = parse(id);
  expect(id).toMatch(/^[0-9A-Z]{26}$/);
  expect(version(uuid)).toBe(7);
  expect(time.getTime()).toBeGreaterThanOrEqual(before - 1);
  expect(time.getTime()).toBeLessThanOrEqual(Date.now() + DATE_LAG_MS);
  expect(peer.decodeTime(id)).toBe(time.getTime());
  expect(peer.ulidToUUID(id).toLowerCase()).toBe(uuid);
});

test('any 128 bits are encoded as `ulid` does it', () => {
  holds(anyUuid, (uuid) => {
    expect(fromUuid(uuid)).toBe(peer.uuidToULID(uuid));
  });
});

test('a ULID made by `ulid` keeps its time and all its bits', () => {
  holds(fc.integer({ min: 1, max: 2 ** 48 - 1 }), (ms) => {
    const id = peer.ulid(ms);
    expect(parse(id)).toEqual({ uuid: peer.ulidToUUID(id).toLowerCase(), time: new Date(ms) });
    expect(fromUuid(parse(id).uuid)).toBe(id);
  });
});

test.each([
  ['', 0, 'has 26 characters'],
  [ULID.slice(0, 25), 25, 'has 26 characters'],
  [`${ULID}\n`, 26, 'ends after 26'],
  [` ${ULID}`, 0, 'only ASCII letters and digits'],
  ['017f22e2-79b0-7cc3-98c4-dc0c0c07398f', 8, 'only ASCII letters and digits'],
  [ULID.replace('K', '\u212a'), 11, 'only ASCII letters and digits'],
  ...[...'ILOUilou'].map((letter) => [ULID.replace('W', letter), 3, 'no I, L, O or U']),
  ['80000000000000000000000000', 0, 'exceed 128 bits'],
])('%j is refused at %i: %s', (id, position, words) => {
  expect(isValid(id)).toBe(false);
  expectFault(() => parse(id), 'IDMINT_INVALID_ULID', position, words);
});

test('a huge input gets a short error', () => {
  expectFault(() => parse('0'.repeat(1e7)), 'IDMINT_INVALID_ULID', 26, 'ends after 26');
});

test('one edit away from a ULID, isValid and parse agree with `ulid`, less overflow and non-ASCII', () => {
  const wrong = neighbours(ULID).filter((id) => {
    const valid = peer.isValid(id) && /^[0-7][ -~]*$/.test(id);
    const code = valid ? 'none' : 'IDMINT_INVALID_ULID';
    return isValid(id) !== valid || codeOf(() => parse(id)) !== code;
  });
  expect(wrong).toEqual([]);
});

test('what is no string is no ULID, and what is no UUID has none', () => {
  for (const value of notStrings(ULID)) {
    expect(isValid(value)).toBe(false);
    expect(codeOf(() => parse(value))).toBe('IDMINT_INVALID_ARGUMENT');
  }
  expect(codeOf(() => fromUuid(ULID))).toBe('IDMINT_INVALID_UUID');
  expect(codeOf(() => fromUuid(new Uint8Array(15)))).toBe('IDMINT_OUT_OF_RANGE');
});
