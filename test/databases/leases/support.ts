import { readFileSync } from 'node:fs';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { leaseGenerator } from '../../../src/snowflake/index.js';
import { TWO_WORKERS } from '../../snowflake/lease/support.js';

export const MANUAL = readFileSync('docs/leases.md', 'utf8');

/** The blocks of one language in the manual. */
export const blocksOf = (language) =>
  Array.from(
    MANUAL.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
    ([, text]) => text,
  );

/** A pool for the running test, of pg or of mysql2. */
export function poolOf(url, settings = {}) {
  const pool = url.startsWith('mysql')
    ? mysql.createPool({ uri: url, ...settings })
    : new pg.Pool({ connectionString: url, idleTimeoutMillis: 0, ...settings });
  onTestFinished(() => pool.end().catch(() => {})); // A crash of the server may have ended it.
  return pool.on('error', () => {});
}

/** Leases a worker for the running test, by the public function. `errors` has what `onError` got. */
export async function lease(options) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const ids = await leaseGenerator({ layout: TWO_WORKERS, onError, ...options });
  onTestFinished(() => ids.close().catch(() => {})); // Some tests have taken its server away.
  return Object.assign(ids, { errors });
}

/** `pool`, with counts of the queries that it has been sent and that have no answer yet. */
export function counting(pool) {
  const client = {
    queries: 0,
    open: 0,
    query(text, values) {
      client.queries++;
      client.open++;
      return pool.query(text, values).finally(() => client.open--);
    },
  };
  return client;
}
