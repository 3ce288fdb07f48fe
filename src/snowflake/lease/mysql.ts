// The store in MySQL and MariaDB.
//
// The statements have no parameters. mysql2 would put them into the text itself, with escapes that
// depend on `sql_mode`, and also for a `?` in the table's name. A name goes in as hex, and every
// other value is a number or a UUID of ours.
import { utf8 } from '../../engine/utf8.js';
import { outOfRange } from '../../errors.js';
import {
  notCommitted,
  onProblem,
  type Problem,
  quoteTable,
  send,
  toCount,
  toRows,
  unreadable,
} from './sql.js';
import { type HeldRow, MissingTable, type Row, type Store, StoreFailure } from './store.js';
import type { SqlClient } from './types.js';

const EXPECTED_CLIENT = 'a pool of mysql2, or a client whose query(text) answers as that does';

/** Without a strict `sql_mode`, the server would cut a longer name short. */
const MAX_NAME_BYTES = 255;

/** The default collations would take `e`, `E` and `é` for one name. */
const COLUMNS = `name VARBINARY(${MAX_NAME_BYTES}), worker INT, mark BIGINT NOT NULL,
  holder CHAR(36), PRIMARY KEY (name, worker)`;

/** Flags of a result's `serverStatus`. */
const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;

const PROBLEMS: Record<string, Problem> = {
  ER_DUP_ENTRY: 'duplicate',
  ER_LOCK_DEADLOCK: 'conflict',
  ER_LOCK_NOWAIT: 'locked',
  ER_LOCK_WAIT_TIMEOUT: 'locked',
  ER_NO_SUCH_TABLE: 'missing table',
  42601: 'other dialect', // PostgreSQL's code for bad syntax.
};

const diagnose = (error: unknown): Problem | undefined => PROBLEMS[Object(error).code];

/** A statement that waits at most a second for a lock. Each server reads its own comment. */
function withLockTimeout(verb: string, rest: string, hint = ''): string {
  const forMariaDb = '/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */';
  return `${forMariaDb} ${verb} /*+ SET_VAR(lock_wait_timeout=1) ${hint} */ ${rest}`;
}

function toHexLiteral(name: string): string {
  const bytes = utf8(name);
  if (bytes.length > MAX_NAME_BYTES) {
    throw outOfRange('name', `at most ${MAX_NAME_BYTES} bytes of UTF-8`, name);
  }
  return `X'${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}'`;
}

export class MySqlStore implements Store {
  answers = 0;
  readonly #client: SqlClient;
  readonly #table: string;
  readonly #name: string;

  constructor(client: SqlClient & { promise?(): SqlClient }, table: unknown, name: string) {
    this.#client = client.promise?.() ?? client; // A pool with callbacks has a twin with promises.
    this.#table = quoteTable(table, '`');
    this.#name = toHexLiteral(name);
  }

  async list(): Promise<Row[]> {
    return toRows(await this.#select('worker, mark', `name = ${this.#name}`), EXPECTED_CLIENT);
  }

  /** Not by `ON DUPLICATE KEY UPDATE`, where a refusal can report one row as an insert does. */
  async take(row: HeldRow, maxMark: number): Promise<boolean> {
    const columns = `mark = ${row.mark}, holder = '${row.holder}'`;
    const isTaken = await this.#update(row, columns, `mark <= ${maxMark}`)
      .then((isUpdated) => isUpdated || this.#insert(row))
      .catch(onProblem(['locked', 'duplicate'], () => false));
    if (isTaken) await this.#checkKept(row);
    return isTaken;
  }

  renew(row: HeldRow, maxMark: number): Promise<boolean> {
    return this.#updateOwn(row, `mark = ${row.mark}`, maxMark);
  }

  release(row: HeldRow, maxMark: number): Promise<boolean> {
    return this.#updateOwn(row, `mark = ${row.mark}, holder = NULL`, maxMark);
  }

  /** Looks first, because even `IF NOT EXISTS` needs a right, and commits an open transaction. */
  async createTable(): Promise<void> {
    try {
      await this.#select('1', 'FALSE');
    } catch (failure) {
      if (!(failure instanceof MissingTable)) throw failure;
      await this.#write('DO 0'); // It throws in a transaction.
      await this.#query(`CREATE TABLE IF NOT EXISTS ${this.#table} (${COLUMNS}) ENGINE = InnoDB`);
    }
  }

  #insert(row: HeldRow): Promise<boolean> {
    const values = `${this.#name}, ${row.worker}, ${row.mark}, '${row.holder}'`;
    const into = `INTO ${this.#table} (name, worker, mark, holder) VALUES (${values})`;
    return this.#write(withLockTimeout('INSERT', into));
  }

  /** A table that was made by hand may lack the key, or cut a value short. */
  async #checkKept(row: Row): Promise<void> {
    const isOnlyRow = `count(*) = 1 AND max(mark) >= ${row.mark}`;
    const answer = await this.#select(isOnlyRow, this.#keyOf(row));
    if (toCount(answer, EXPECTED_CLIENT) === 1) return;
    throw new StoreFailure(
      'the table does not keep one whole row for a worker. Check its definition',
    );
  }

  #updateOwn(row: HeldRow, columns: string, maxMark: number): Promise<boolean> {
    const update = () =>
      this.#update(row, columns, `holder = '${row.holder}' AND mark <= ${maxMark}`);
    // A newcomer that tries this worker in vain locks its row for a moment.
    const waitForRow = `1 FROM ${this.#table} WHERE ${this.#keyOf(row)} FOR UPDATE`;
    const wait = () =>
      this.#query(withLockTimeout('SELECT', waitForRow, 'MAX_EXECUTION_TIME(1000)'));
    return update().catch(onProblem(['locked'], () => wait().then(update)));
  }

  /** MySQL cannot limit one UPDATE's wait for a row, so a SELECT within it refuses to wait at all. */
  #update(row: Row, columns: string, condition: string): Promise<boolean> {
    const [table, key] = [this.#table, this.#keyOf(row)];
    const lock = `(SELECT 1 FROM ${table} WHERE ${key} LIMIT 1 FOR UPDATE NOWAIT) AS \`row.lock\``;
    const rest = `${table} JOIN ${lock} SET ${columns} WHERE ${key} AND ${condition}`;
    return this.#write(withLockTimeout('UPDATE', rest));
  }

  #keyOf({ worker }: Row): string {
    return `name = ${this.#name} AND worker = ${worker}`;
  }

  #select(columns: string, condition: string): Promise<unknown> {
    return this.#query(
      withLockTimeout('SELECT', `${columns} FROM ${this.#table} WHERE ${condition}`),
    );
  }

  /** Whether a row changed. Every write changes the row that it finds, so `FOUND_ROWS` does not matter. */
  async #write(statement: string): Promise<boolean> {
    const result = await this.#query(statement);
    const { affectedRows, serverStatus } = Object(result);
    if (typeof serverStatus !== 'number') throw unreadable(result, EXPECTED_CLIENT);
    if ((serverStatus & (IN_TRANSACTION | AUTOCOMMIT)) !== AUTOCOMMIT) throw notCommitted();
    return affectedRows === 1;
  }

  async #query(statement: string): Promise<unknown> {
    const result = await send(() => this.#client.query(statement, []), diagnose).finally(
      () => this.answers++,
    );
    if (!Array.isArray(result)) throw unreadable(result, EXPECTED_CLIENT);
    return result[0];
  }
}
