// The files of format version 1, which every later release must open. The fixtures came from the
// addon, with the segment's boot ID blanked. Offsets are those of docs/internals.md.
import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { createGenerator, inspect } from '../../../src/index.js';
import { times } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';
import { msOf, NODE, sequenceOf } from '../../support/uuids.js';

const STORED_SEQUENCE = 12_297;
const SEALED = { store: 48, segment: 88 };
const fixture = (kind) => `test/engine/native/fixtures/v1.${kind}`;

/** Puts a fixture into a new folder, and rewrites its origin as if it had been made there. */
function adopt(kind, change = (_bytes) => {}) {
  const stateDir = tempDir();
  const file = join(stateDir, `idmint.${kind}`);
  copyFileSync(fixture(kind), file);
  const bytes = readFileSync(file);
  const { dev, ino, birthtimeNs } = statSync(file, { bigint: true });
  for (const [i, value] of [dev, ino, birthtimeNs].entries())
    bytes.writeBigUInt64LE(value, 16 + 8 * i);
  change(bytes);
  bytes.writeUInt32LE(crc32(bytes.subarray(16, SEALED[kind])), 12);
  writeFileSync(file, bytes);
  return createGenerator({ stateDir, node: NODE, shared: true });
}

function thisBoot(bytes) {
  const stateDir = tempDir();
  createGenerator({ stateDir, shared: true }).close();
  readFileSync(join(stateDir, 'idmint.segment')).copy(bytes, 40, 40, 76);
}

// A step is at most 5,120, and 128 more when it has to pass the sequences of v6.
test.each([STORED_SEQUENCE, 0x3fff])('a version 1 store of %i gives a random step on', (last) => {
  const steps = times(40, () => {
    const { v1 } = adopt('store', (bytes) => bytes.writeUInt16LE(last, 40));
    return (sequenceOf(v1()) - last) & 0x3fff;
  });
  expect(Math.min(...steps)).toBeGreaterThanOrEqual(1);
  expect(Math.max(...steps)).toBeLessThanOrEqual(5248);
  expect(new Set(steps).size).toBeGreaterThan(30);
});

test('a copy of it gives a sequence at least 4,096 away', () => {
  for (let round = 0; round < 20; round++) {
    const stateDir = tempDir();
    copyFileSync(fixture('store'), join(stateDir, 'idmint.store'));
    const ahead =
      (sequenceOf(createGenerator({ stateDir, node: NODE }).v1()) - STORED_SEQUENCE) & 0x3fff;
    expect(Math.min(ahead, 0x4000 - ahead)).toBeGreaterThanOrEqual(4096);
  }
});

test('a version 1 segment of this boot keeps its identities and its counters', () => {
  const soon = Date.now() + 9000;
  const { v1, v6, v7 } = adopt('segment', (bytes) => {
    thisBoot(bytes);
    bytes.fill(0, 192, 200).fill(0, 768, 776); // Whatever the date, these are not ahead of it.
    bytes.writeBigUInt64LE(BigInt(soon) << 18n, 1344);
  });
  expect(sequenceOf(v1())).toBe(STORED_SEQUENCE);
  expect(inspect(v6())).toMatchObject({ node: '73:c2:9d:f8:e6:80', clockSequence: 0x2aca });
  expect(msOf(v7())).toBe(soon);
});

test('one of another boot is replaced', () => {
  expect(inspect(adopt('segment').v6()).node).not.toBe('73:c2:9d:f8:e6:80');
});
