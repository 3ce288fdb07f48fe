// Users keep mocked IDs in their snapshots. If a test here fails, fix the code and not the answer.
import { createHash } from 'node:crypto';
import * as peer from 'uuid';
import { describe, expect, test } from 'vitest';
import { v1, v4, v6, v7 } from '../../src/index.js';
import * as soGuid from '../../src/so-guid/index.js';
import { randomBytes } from '../../src/uuid/make/random-bytes.js';
import { times } from '../support/children.js';
import { ANSWERS, block, FIXED_MS, KINDS, mock } from './support.js';

test('each kind has its answers', () => {
  expect(Object.keys(ANSWERS)).toEqual(Object.keys(KINDS));
});

test.each(Object.keys(KINDS))('%s has its known answers, under each new mock', (kind) => {
  for (const _ of ['first', 'second']) {
    mock();
    expect(times(2, KINDS[kind])).toEqual(ANSWERS[kind]);
  }
});

describe('by node:crypto and the uuid package', () => {
  test.each([1, '1', 0, -5, Number.MAX_SAFE_INTEGER, '', 'żółw 🐢', 'x'.repeat(200)])(
    'the UUIDs of the seed %j are as the manual derives them',
    (seed) => {
      mock({ seed });
      const msecs = FIXED_MS;
      for (let n = 0; n < 300; n++) {
        expect([v4(), v7(), v1(), v6()]).toEqual([
          peer.v4({ random: block(2 * n + 1, seed) }),
          peer.v7({ msecs, seq: n, random: block(2 * n + 2, seed) }),
          peer.v1({ msecs, nsecs: 2 * n, random: block(0, seed) }),
          peer.v6({ msecs, nsecs: 2 * n + 1, random: block(0, seed) }),
        ]);
      }
    },
  );

  test('a request for 32 bytes takes one whole block', () => {
    mock();
    const handles = times(2, () => Buffer.from(soGuid.parse(soGuid.generate()).handle));
    expect(handles).toEqual([block(1), block(2)]);
  });

  test('a longer request goes on into the next block, whose rest is dropped', () => {
    mock();
    expect(Buffer.from(randomBytes(40))).toEqual(Buffer.concat([block(1), block(2)], 40));
    expect(v4()).toBe(peer.v4({ random: block(3) }));
  });

  test('an OID is a v4 as a number', () => {
    const digits = peer.v4({ random: block(1) }).replaceAll('-', '');
    expect(ANSWERS.OID[0]).toBe(`2.25.${BigInt(`0x${digits}`)}`);
  });

  test('a prefix hashes 8 bytes for the time and 8 for the machine', () => {
    const hash = createHash('sha1').update(block(1).subarray(0, 8)).update(block(2).subarray(0, 8));
    expect(ANSWERS.prefix[0].replace(/:|\/48/g, '')).toBe(`fd${hash.digest('hex').slice(-10)}`);
  });

  test("a Snowflake has the fixed time in Twitter's layout, and counts from 0", () => {
    const first = (BigInt(FIXED_MS - 1_288_834_974_657) << 22n) | (7n << 12n);
    expect(ANSWERS.Snowflake).toEqual([`${first}`, `${first + 1n}`]);
  });
});
