// The ledger of leased workers: a table with one row for each worker that has ever been leased.
//
// Invariant: a row's `mark` is beyond every ID that its worker has made, and beyond every span that
// a holder may still use. A new holder's span starts at or after the mark, and one statement moves
// the mark and names the holder. So no two holders share a millisecond, whatever their clocks say.
// Marks are Unix milliseconds of ID time; the server's clock is never asked.
import { coded, quote } from '../errors.js';
import type { PostgresClient } from './client.js';

/** One holder's right to one worker. `holder` is a random name that no other lease has. */
export interface Lease {
  worker: number;
  holder: string;
}

const EXISTS = `SELECT 1 WHERE to_regclass('idmint_leases') IS NOT NULL`;

const CREATE = `
  CREATE TABLE idmint_leases (
    name text, worker integer, mark bigint NOT NULL, holder uuid, PRIMARY KEY (name, worker))`;

/** Has the commit reach the disk before it is reported, also where the user's own do not. */
const DURABLY = `
  RETURNING worker, holder, CASE current_setting('synchronous_commit')
    WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`;

/** The latest mark comes first, so that a clock that is far ahead blocks one worker and not all. */
const TAKE_FREE = `
  UPDATE idmint_leases SET holder = gen_random_uuid(), mark = $2
  WHERE name = $1 AND mark <= $3 AND worker = (
    SELECT worker FROM idmint_leases WHERE name = $1 AND mark <= $3 AND worker < $4
    ORDER BY mark DESC LIMIT 1 FOR UPDATE SKIP LOCKED) ${DURABLY}`;

const FIRST_UNUSED = `
  SELECT 0 AS worker UNION SELECT worker + 1 FROM idmint_leases WHERE name = $1
  EXCEPT SELECT worker FROM idmint_leases WHERE name = $1 ORDER BY worker LIMIT 1`;

const TAKE_UNUSED = `
  INSERT INTO idmint_leases (name, holder, mark, worker) VALUES ($1, gen_random_uuid(), $2, $3)
  ON CONFLICT DO NOTHING ${DURABLY}`;

const OWN_ROW = 'name = $1 AND worker = $3 AND holder = $4';

const EXTEND = `UPDATE idmint_leases SET mark = greatest(mark, $2) WHERE ${OWN_ROW} ${DURABLY}`;

const GIVE_BACK = `UPDATE idmint_leases SET mark = $2, holder = NULL WHERE ${OWN_ROW}`;

/** A transaction that has written and is still open has an ID. It could yet undo the grant. */
const IS_COMMITTED = `
  SELECT 1 FROM idmint_leases WHERE ${OWN_ROW} AND mark >= $2 AND txid_current_if_assigned() IS NULL`;

/** A query that is never answered must not hold up every later renewal. A late one does no harm. */
const TIMEOUT_MS = 10_000;

/** Under a stricter isolation level, the SQLSTATE of a statement that met another and may be rerun. */
const SERIALIZATION_FAILURE = '40001';

export class PostgresLedger {
  readonly #client: PostgresClient;
  readonly #name: string;
  readonly #workers: number;

  constructor(client: PostgresClient, name: string, workers: number) {
    this.#client = client;
    this.#name = name;
    this.#workers = workers;
  }

  /** Looks first, because even `IF NOT EXISTS` needs the right to make tables. */
  async makeTable(): Promise<void> {
    if (await this.#firstRow(EXISTS)) return;
    try {
      await this.#firstRow(CREATE);
    } catch (error) {
      if (!(await this.#firstRow(EXISTS))) throw error; // Otherwise another process came first.
    }
  }

  /** Leases any worker for the span from `startMs` to `endMs`. */
  async take(startMs: number, endMs: number): Promise<Lease> {
    let lease: Lease | undefined;
    // An unused worker is missed only when another process has just taken it.
    while (!lease) {
      lease =
        (await this.#firstRow(TAKE_FREE, this.#name, endMs, startMs, this.#workers)) ??
        (await this.#firstRow(TAKE_UNUSED, this.#name, endMs, await this.#firstUnused()));
    }
    await this.#confirm(lease, endMs);
    return lease;
  }

  /** Moves the end of a lease's span to `endMs`. False if its worker has gone to another. */
  async extend(lease: Lease, endMs: number): Promise<boolean> {
    if (!(await this.#onOwnRow(EXTEND, lease, endMs))) return false;
    await this.#confirm(lease, endMs);
    return true;
  }

  /** Ends a lease whose IDs are all before `endMs`. */
  async giveBack(lease: Lease, endMs: number): Promise<void> {
    await this.#onOwnRow(GIVE_BACK, lease, endMs);
  }

  async #firstUnused(): Promise<number> {
    const row = await this.#firstRow(FIRST_UNUSED, this.#name);
    if (row && row.worker < this.#workers) return row.worker;
    const message =
      `All ${this.#workers} workers of ${quote(this.#name)} are taken. One comes free when its ` +
      "holder closes, or when this machine's clock passes its mark in idmint_leases";
    throw coded('IDMINT_NO_FREE_WORKER', new Error(message));
  }

  async #confirm(lease: Lease, endMs: number): Promise<void> {
    if (await this.#onOwnRow(IS_COMMITTED, lease, endMs)) return;
    throw noLease('it was not committed. Give it a pool, or a client that opens no transactions');
  }

  #onOwnRow(text: string, { worker, holder }: Lease, markMs: number): Promise<unknown> {
    return this.#firstRow(text, this.#name, markMs, worker, holder);
  }

  async #firstRow(text: string, ...values: unknown[]): Promise<Lease | undefined> {
    try {
      const [row] = (await inTime(this.#client.query(text, values))).rows as Lease[];
      return row && { worker: Number(row.worker), holder: row.holder };
    } catch (cause) {
      const { code, message = cause } = Object(cause);
      if (code === SERIALIZATION_FAILURE) return this.#firstRow(text, ...values);
      throw noLease(`the query failed: ${message}`, cause);
    }
  }
}

function inTime<Answer>(query: PromiseLike<Answer>): Promise<Answer> {
  let timer: NodeJS.Timeout;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('no answer came within 10 s')), TIMEOUT_MS);
  });
  return Promise.race([query, silence]).finally(() => clearTimeout(timer));
}

export function noLease(reason: string, cause?: unknown): Error {
  return coded('IDMINT_NO_LEASE', new Error(`There is no lease on a worker: ${reason}`, { cause }));
}
