// The store in PostgreSQL.
//
// Clients differ, so the statements keep to what all of them handle. Each is a SELECT whose columns
// are text, and uses each parameter once, in order, with a cast.

import { notCommitted, onProblem, type Problem, quoteTable, send, toCount, toRows } from './sql.js';
import { type HeldRow, type Row, type Store, StoreFailure } from './store.js';
import type { SqlClient } from './types.js';

const EXPECTED_CLIENT =
  "a client whose query(text, values) resolves to { rows } or to the rows, as pg's does";

const COUNT = 'SELECT CAST(count(*) AS text)';

/** The parameters of a write. It also ends the statement after a second's wait for a locked row. */
const GIVEN = `given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true))`;

const OWN_ROW = `lease.name = given.name AND lease.worker = given.worker
  AND lease.holder = given.holder`;

/** Makes the commit wait for the disk, also where the user has turned `synchronous_commit` off. */
const DURABLY = `RETURNING CASE current_setting('synchronous_commit')
  WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`;

const counted = (write: string) =>
  `WITH ${GIVEN}, written AS (${write} ${DURABLY}) ${COUNT} FROM written`;

function statementsOn(table: string) {
  const update = (columns: string) =>
    counted(`UPDATE ${table} AS lease SET ${columns} FROM given
      WHERE ${OWN_ROW} AND lease.mark <= given.max_mark`);
  return {
    list: `SELECT CAST(worker AS text), CAST(mark AS text) FROM ${table}
      WHERE name = CAST($1 AS text)`,
    take: counted(`INSERT INTO ${table} AS lease (name, worker, mark, holder)
      SELECT name, worker, mark, holder FROM given
      ON CONFLICT (name, worker) DO UPDATE SET mark = excluded.mark, holder = excluded.holder
      WHERE lease.mark <= (SELECT max_mark FROM given)`),
    renew: update('mark = given.mark'),
    release: update('mark = given.mark, holder = NULL'),
    // A transaction that has written and is still open has an ID. It could yet undo the write.
    isCommitted: `WITH ${GIVEN} ${COUNT} FROM ${table} AS lease, given
      WHERE ${OWN_ROW} AND lease.mark >= given.mark AND pg_current_xact_id_if_assigned() IS NULL`,
    create: `CREATE TABLE ${table} (
      name text, worker integer, mark bigint NOT NULL, holder uuid, PRIMARY KEY (name, worker))`,
  };
}

const EXISTS = `${COUNT} WHERE to_regclass(CAST($1 AS text)) IS NOT NULL`;

const WAITERS = `${COUNT} FROM pg_locks
  WHERE relation = to_regclass(CAST($1 AS text)) AND locktype = 'relation' AND NOT granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

const PROBLEMS: [sqlState: string, Problem][] = [
  ['40001', 'conflict'],
  ['55P03', 'locked'],
  ['42P01', 'missing table'],
];

/** Libraries put the SQLSTATE in `code`, in the error that they wrap, or in their message. */
function diagnose(error: unknown): Problem | undefined {
  const { code, cause, original, message, sqlMessage } = Object(error);
  if (sqlMessage) return 'other dialect';
  const codes = [code, cause?.code, original?.code, /Code: `(\w+)`/.exec(message)?.[1]];
  return PROBLEMS.find(([sqlState]) => codes.includes(sqlState))?.[1];
}

export class PostgresStore implements Store {
  answers = 0;
  readonly #client: SqlClient;
  readonly #table: string;
  readonly #name: string;
  readonly #statements: ReturnType<typeof statementsOn>;
  #unanswered = 0;

  constructor(client: SqlClient, table: unknown, name: string) {
    this.#client = client;
    this.#table = quoteTable(table, '"');
    this.#name = name;
    this.#statements = statementsOn(this.#table);
  }

  async list(): Promise<Row[]> {
    return toRows(await this.#onTable(this.#statements.list, this.#name), EXPECTED_CLIENT);
  }

  take(row: HeldRow, maxMark: number): Promise<boolean> {
    return this.#grant(this.#statements.take, row, maxMark).catch(
      onProblem(['locked'], () => false),
    );
  }

  renew(row: HeldRow, maxMark: number): Promise<boolean> {
    return this.#grant(this.#statements.renew, row, maxMark);
  }

  release(row: HeldRow, maxMark: number): Promise<boolean> {
    return this.#onRow(this.#statements.release, row, maxMark);
  }

  /** Looks first, because even `IF NOT EXISTS` needs the right to make tables. */
  async createTable(): Promise<void> {
    if (await this.#isAny(EXISTS)) return;
    try {
      await this.#query(this.#statements.create);
    } catch (failure) {
      // Another process may have come first. In a transaction, this query fails too.
      if (!(await this.#isAny(EXISTS).catch(() => false))) throw failure;
    }
  }

  async #grant(statement: string, row: HeldRow, maxMark: number): Promise<boolean> {
    if (!(await this.#onRow(statement, row, maxMark))) return false;
    if (!(await this.#onRow(this.#statements.isCommitted, row, maxMark))) throw notCommitted();
    return true;
  }

  async #onRow(statement: string, row: HeldRow, maxMark: number): Promise<boolean> {
    const values = [this.#name, row.worker, row.mark, row.holder, maxMark];
    return toCount(await this.#onTable(statement, ...values), EXPECTED_CLIENT) === 1;
  }

  /**
   * A statement waits for a lock on the whole table before it can set its own timeout. So while one
   * is unanswered, and something waits for the table, no other is sent to join it.
   */
  async #onTable(statement: string, ...values: unknown[]): Promise<unknown> {
    if (this.#unanswered > 0 && (await this.#isAny(WAITERS))) {
      throw new StoreFailure('the table is locked, and an earlier query still waits for it');
    }
    this.#unanswered++;
    return this.#query(statement, ...values).finally(() => this.#unanswered--);
  }

  async #isAny(statement: string): Promise<boolean> {
    return toCount(await this.#query(statement, this.#table), EXPECTED_CLIENT) > 0;
  }

  async #query(statement: string, ...values: unknown[]): Promise<unknown> {
    const result = await send(() => this.#client.query(statement, values), diagnose).finally(
      () => this.answers++,
    );
    return Object(result).rows ?? result;
  }
}
