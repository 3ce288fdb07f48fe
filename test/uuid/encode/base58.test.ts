import { createTranslator } from 'short-uuid';
import { expect, test } from 'vitest';
import { fromHex } from '../../support/hex.js';
import { anyUuid, expectFault } from '../../support/parsers.js';
import { holds } from '../../support/properties.js';
import { id } from '../support.js';

const TEXT = '1bHGAXWWp4nyyPjqh9idcZ';
const peer = createTranslator();

test.each([
  ['017f22e2-79b0-7cc3-98c4-dc0c0c07398f', TEXT],
  [id.NIL, '1111111111111111111111'],
  [id.MAX, peer.fromUUID(id.MAX)],
])('%s is %s', (uuid, text) => {
  expect([id.toBase58(uuid), id.toBase58(fromHex(uuid))]).toEqual([text, text]);
  expect(id.fromBase58(text)).toBe(uuid);
});

test('any 128 bits are written and read as `short-uuid` does it', () => {
  holds(anyUuid, (uuid) => {
    expect(id.toBase58(uuid)).toBe(peer.fromUUID(uuid));
    expect(id.fromBase58(peer.fromUUID(uuid))).toBe(uuid);
  });
});

test.each([
  [TEXT.slice(1), 21, 'padded with 1'],
  [`${TEXT}1`, 22, 'ends after 22'],
  ...[...'0lIO-é'].map((character) => [TEXT.replace('H', character), 2, 'without l, I and O']),
  ['xBuEXKpA6iqZQK5Kf2TnkW', 0, 'reach only to xBuEXKpA6iqZQK5Kf2TnkV'],
  ['A111111111111111111111', 0, '128 bits'], // Above the highest, though it sorts below as text.
])('%j is refused at %i: %s', (text, position, words) => {
  expectFault(() => id.fromBase58(text), 'IDMINT_INVALID_UUID', position, words);
});
