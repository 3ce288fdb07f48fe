import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as pure from '../../../src/engine/pure/index.js';
import { toText } from '../../../src/engine/text.js';
import { parse, v7 } from '../../../src/index.js';
import * as typeid from '../../../src/typeid/index.js';
import * as ulid from '../../../src/ulid/index.js';
import { addon, POOL_SIZE, refillWith } from '../../support/addon.js';
import { expectRising, split } from '../../support/uuids.js';

test.each(['tuned', 'portable'])('the %s routines agree with the pure engine', (routines) => {
  addon.usePortableRoutines(routines === 'portable');

  const names = fc.uint8Array({ maxLength: 600, size: 'max' });
  const hashes = fc.property(
    names,
    fc.uint8Array({ minLength: 16, maxLength: 16 }),
    (name, namespace) => {
      expect(addon.v3(name, namespace)).toBe(pure.v3(name, namespace));
      expect(addon.v5(name, namespace)).toBe(pure.v5(name, namespace));
    },
  );
  fc.assert(hashes, { seed: 6, numRuns: 500 });

  // Text and bytes come from one pool under different masks, so compare what sets each UUID apart
  // from the first.
  const random = randomBytes(POOL_SIZE);
  const bytes = new Uint8Array(1024 * 16);
  const text = Buffer.alloc(1024 * 37 + 3);
  refillWith(random);
  addon.writeV4(bytes, 0, 1024, false);
  refillWith(random);
  addon.writeV4(text, 3, 1024, true);
  const first = parse(text.toString('latin1', 3, 39));
  const remasked = split(bytes).map((uuid) => uuid.map((byte, i) => byte ^ bytes[i] ^ first[i]));
  expect(text.toString('latin1', 3)).toBe(remasked.map((uuid) => `${toText(uuid)}\n`).join(''));
});

test.each(['tuned', 'portable'])('the %s base 32 encoder formats the next v7', (routines) => {
  addon.usePortableRoutines(routines === 'portable');
  const round = () => [
    v7(),
    ulid.parse(ulid.generate()).uuid,
    typeid.parse(typeid.generate('user'), { prefix: 'user' }).uuid,
  ];
  expectRising(Array.from({ length: 1000 }, round).flat());
});
