import { expect, test } from 'vitest';
import { info } from '../../src/so-guid/index.js';
import { bytes, hex, NAA5 } from './support.js';

function drawing(id) {
  const { text, segments } = info(id, { lenient: true });
  return segments.map(({ name, start, end }) => `${name}=${text.slice(start, end)}`).join(' ');
}

test.each([
  [
    'km://my-co.com/key/a/b/%00x',
    'family=km domain=my%2Dco.com space=key directory=a directory=b handle=%00x',
  ],
  ['km://-/.example.com/', 'family=km domain=- space=.example.com'],
  [
    hex('6e612100001b3212c05907'),
    'family=6e61 naa=2 vendorA=100 oui=001b32 vendorB=12c059 handle=07',
  ],
  [hex('6e61300000000000000107'), 'family=6e61 naa=3 local=000000000000001 handle=07'],
  [bytes('na', NAA5, 'x'), 'family=6e61 naa=5 oui=000c50 vendor=03f98c161 handle=78'],
  ['rn12', 'family=726e handle=3132'],
  ['ek1111111122222222', 'family=656b context=3131313131313131 handle=3232323232323232'],
  ['00', 'family=00'],
])('segments mark each field in the text (%#)', (id, expected) => {
  expect(drawing(id)).toBe(expected);
});

test.each([
  ['km://-/t/x', 'not globally unique'],
  ['km://my%2Dco.com/t/x', 'the owner of "my-co.com"'],
  ['km://%1B%FFx/t/x', 'the owner of "%1B%FFx"'],
  ['km://%1Bxx/t/x', 'the owner of "\\u001bxx"'],
  ['km://-/.a.com/x', 'the owner of "a.com"'],
  ['km://-/policy/%00', 'KMS Policy; 1 octet'],
  ['km://-/r/x', 'naming a symlink'],
  ['km://-/-rn/xy', 'from the family rn; 2 octets, naming a symlink'],
  [hex('6e61300000000000000007'), 'not globally unique; no context'],
  ['ek1111111122222222', 'provisional'],
])('segments explain what matters (%#)', (id, words) => {
  const meanings = info(id).segments.map(({ meaning }) => meaning);
  expect(meanings.join('; ')).toContain(words);
});
