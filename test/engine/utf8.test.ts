import { expect, test } from 'vitest';
import { utf8 } from '../../src/engine/utf8.js';

const expectAsNode = (text) => expect(Buffer.from(text).equals(utf8(text))).toBe(true);

test('every code point is encoded as Node encodes it', () => {
  expectAsNode(Array.from({ length: 0x110000 }, (_, i) => String.fromCodePoint(i)).join(''));
});

test.each(['', '\ud800', 'a\udc00b', '\udc00\ud800', '\ud800\u{10000}'])('so is %j', expectAsNode);
