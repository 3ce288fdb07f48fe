import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { generateStructured, isValidUid, parse } from '../../src/oid/index.js';
import * as defaults from '../../src/uuid/make/default-generator.js';
import { fromHex } from '../support/hex.js';
import { tempDir } from '../support/temp.js';

const OPTIONS = { root: '2.999', device: 7 };

afterEach(() => vi.restoreAllMocks());

/** The UID that results when a shared allocator hands out `uuid`. */
function uidFrom(uuid, options = OPTIONS) {
  vi.spyOn(defaults, 'defaultGenerator').mockReturnValue({
    files: () => ({ segment: 'idmint.segment' }),
    next: () => fromHex(uuid),
  });
  return generateStructured(options);
}

describe('the layout', () => {
  // The last tick of the second of RFC 9562's v1, with the last clock sequence.
  const LARGEST = 'c2cb417f-9414-11ec-bfff-9f6bdeced846';

  test.each([
    ['c232ab00-9414-11ec-b3c8-9f6bdeced846', '20220222192222', 0, 0x33c8],
    ['c232ab00-9414-11ec-8000-9f6bdeced846', '20220222192222', 0, 0],
    ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6', '19970203174312', 2_168_750, 0x2765],
    ['2fac1234-31f8-11b4-a222-08002b34c003', '19711109045306', 7_302_452, 8738],
    [LARGEST, '20220222192222', 9_999_999, 0x3fff],
  ])('keeps the time and the clock sequence of %s', (uuid, second, ticks, sequence) => {
    expect(uidFrom(uuid)).toBe(`2.999.7.${second}.${ticks * 16_384 + sequence + 1}`);
  });

  test('has room for the components of ISO 18232, table B.2', () => {
    const [root, institution, department] = ['2.16.840.461', '.99999999', '.99999'];
    const uid = uidFrom(LARGEST, { root: root + institution + department, device: 99_999 });
    expect(uid).toBe('2.16.840.461.99999999.99999.99999.20220222192222.163840000000');
    expect(isValidUid(uid)).toBe(true);
  });

  test('fills 64 characters with the longest root and the largest counter', () => {
    expect(uidFrom(LARGEST, { root: '2.999.'.padEnd(34, '1'), device: 0n })).toHaveLength(64);
  });
});

test.each([
  [undefined, /options: expected an object/],
  [{ device: 7 }, /root: expected a string/],
  [{ root: '2.999' }, /device: expected a whole number/],
  [{ ...OPTIONS, device: '7' }, /device: expected a whole number/],
  [{ ...OPTIONS, device: 1.5 }, /device: expected a whole number/],
  [{ ...OPTIONS, device: -1 }, /device: expected 0 or more/],
  [{ ...OPTIONS, device: 10n ** 100n }, /device: expected 0 or more/],
  [{ ...OPTIONS, root: '2.25' }, /an OID of your own/],
  [{ ...OPTIONS, root: '2.999.'.padEnd(35, '1') }, /too long at 35 .* room for 34/],
  [{ ...OPTIONS, time: 0 }, /only root, device/],
])('refuses the options %o', (options, message) => {
  expect(() => generateStructured(options)).toThrow(message);
});

/** The UIDs that another process makes with the built package. */
async function uidsOfChild(count, env = {}) {
  const script = `
    import { generateStructured } from 'idmint/oid';
    const make = () => generateStructured(${JSON.stringify(OPTIONS)});
    console.log(Array.from({ length: ${count} }, make).join(' '));`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', script],
    { env: { ...process.env, ...env }, maxBuffer: 2 ** 24 },
  );
  return stdout.trim().split(' ');
}

test('private state is refused, with its reason', () => {
  vi.spyOn(defaults, 'defaultGenerator').mockReturnValue({
    files: () => ({}),
    next() {},
    status: () => ({ reason: 'the disk is full' }),
  });
  expect(() => generateStructured(OPTIONS)).toThrow('the disk is full');
});

if (process.env.IDMINT_ENGINE === 'pure') {
  test('the pure engine is refused, since it shares nothing', () => {
    expect(() => generateStructured(OPTIONS)).toThrow(
      expect.objectContaining({ code: 'IDMINT_NOT_SHARED' }),
    );
  });
} else {
  test('the time is now in UTC, whatever the time zone', async () => {
    const now = () => BigInt(new Date().toISOString().slice(0, 19).replace(/\D/g, ''));
    const before = now();
    const [uid] = await uidsOfChild(1, { TZ: 'Asia/Tokyo' });
    expect(parse(uid)[3]).toBeGreaterThanOrEqual(before);
    expect(parse(uid)[3]).toBeLessThanOrEqual(now());
  });

  test('processes that share state draw on one counter, whatever their nodes', async () => {
    const nodes = ['auto', 'random', '02:00:00:00:00:01', '02:00:00:00:00:02'];
    const batches = await Promise.all(
      nodes.map((IDMINT_NODE) => uidsOfChild(25_000, { IDMINT_NODE })),
    );
    const uids = [...batches.flat(), generateStructured(OPTIONS)];
    expect(new Set(uids).size).toBe(100_001);
    // One clock sequence for all shows that the counter kept them apart, and not luck.
    expect(new Set(uids.map((uid) => (Number(uid.split('.')[4]) - 1) % 16_384)).size).toBe(1);
  });

  test('a process that cannot share state is refused', async () => {
    const notAFolder = join(tempDir(), 'file');
    writeFileSync(notAFolder, '');
    await expect(uidsOfChild(1, { IDMINT_STATE_DIR: notAFolder })).rejects.toThrow(
      /IDMINT_NOT_SHARED/,
    );
  });
}
