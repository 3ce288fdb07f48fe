import { expect, test } from 'vitest';
import { info } from '../../src/so-guid/index.js';
import { fromHex } from '../support/hex.js';
import { bytes, NAA5 } from './support.js';

function drawing(id) {
  const { text, segments } = info(id, { lenient: true });
  return segments.map(({ name, start, end }) => `${name}=${text.slice(start, end)}`).join(' ');
}

test.each([
  [
    'a km object',
    'km://my-co.com/key/a/b/%00x',
    'family=km domain=my%2Dco.com space=key directory=a directory=b handle=%00x',
  ],
  ['a km directory', 'km://-/.example.com/', 'family=km domain=- space=.example.com'],
  [
    'na with NAA 2',
    fromHex('6e612100001b3212c05907'),
    'family=6e61 naa=2 vendorA=100 oui=001b32 vendorB=12c059 handle=07',
  ],
  [
    'na with NAA 3',
    fromHex('6e61300000000000000107'),
    'family=6e61 naa=3 local=000000000000001 handle=07',
  ],
  [
    'na with NAA 5',
    bytes('na', NAA5, 'x'),
    'family=6e61 naa=5 oui=000c50 vendor=03f98c161 handle=78',
  ],
  ['rn', 'rn12', 'family=726e handle=3132'],
  ['ek', 'ek1111111122222222', 'family=656b context=3131313131313131 handle=3232323232323232'],
  ['00', '00', 'family=00'],
])('segments mark each field in the text of %s', (_, id, expected) => {
  expect(drawing(id)).toBe(expected);
});

test.each([
  ['the private domain', 'km://-/t/x', 'not globally unique'],
  ['an escaped domain', 'km://my%2Dco.com/t/x', 'the owner of "my-co.com"'],
  ['a domain that is not UTF-8', 'km://%1B%FFx/t/x', 'the owner of "%1B%FFx"'],
  ['a domain with a control character', 'km://%1Bxx/t/x', 'the owner of "\\u001bxx"'],
  ['a space that is a domain', 'km://-/.a.com/x', 'the owner of "a.com"'],
  ['a standard object type', 'km://-/policy/%00', 'KMS Policy; 1 octet'],
  ['the space of symlinks', 'km://-/r/x', 'naming a symlink'],
  ['a family space', 'km://-/-rn/xy', 'from the family rn; 2 octets, naming a symlink'],
  ['an NAA name of zeros', fromHex('6e61300000000000000007'), 'not globally unique; no context'],
  ['that ek is provisional', 'ek1111111122222222', 'provisional'],
])('segments explain %s', (_, id, words) => {
  const meanings = info(id).segments.map(({ meaning }) => meaning);
  expect(meanings.join('; ')).toContain(words);
});
