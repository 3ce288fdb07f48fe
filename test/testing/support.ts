import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import * as idmint from '../../src/index.js';
import * as oid from '../../src/oid/index.js';
import * as pure from '../../src/pure.js';
import * as snowflake from '../../src/snowflake/index.js';
import * as soGuid from '../../src/so-guid/index.js';
import { mockIds } from '../../src/testing/index.js';
import * as typeid from '../../src/typeid/index.js';
import * as ula from '../../src/ula/index.js';
import * as ulid from '../../src/ulid/index.js';
import { everyKind } from './every-kind.js';

export const FIXED_MS = Date.UTC(2026, 0, 1);

/** `mockIds`, until the running test ends. */
export function mock(options = {}) {
  const mocked = mockIds({ seed: 1, ...options });
  onTestFinished(mocked.restore);
  return mocked;
}

/** A block as docs/testing.md defines it. */
export const block = (index, seed = 1) => createHash('sha256').update(`${index}:${seed}`).digest();

const ENTRY_POINTS = {
  idmint,
  pure,
  ulid,
  typeid,
  oid,
  ula,
  'so-guid': soGuid,
  snowflake,
};

/** A function for each kind of ID, from the sources. */
export const KINDS = everyKind((name) => ENTRY_POINTS[name]);

/** The first two IDs of each kind under the seed 1. No release may change one. */
export const ANSWERS = JSON.parse(readFileSync('test/testing/fixtures/answers.json', 'utf8'));
