// What the two SQL stores have in common: names, rows, and the errors of a client.
import { utf8 } from '../../engine/utf8.js';
import { describe, wrongType } from '../../errors.js';
import { MissingTable, type Row, StoreFailure } from './store.js';

/** What a store can learn from an error of its database. */
export type Problem = 'conflict' | 'locked' | 'duplicate' | 'missing table' | 'other dialect';

/** A statement that fails with a deadlock or a serialization conflict is sent at most this often. */
const MAX_SENDS = 10;

/** The statement has failed, for a reason that the store may know what to do about. */
class QueryFailure extends StoreFailure {
  problem?: Problem;
}

/** Sends a statement, again after a conflict, and turns the client's error into a `StoreFailure`. */
export async function send(
  query: () => unknown,
  diagnose: (error: unknown) => Problem | undefined,
): Promise<unknown> {
  for (let sends = 1; ; sends++) {
    try {
      return await query();
    } catch (cause) {
      const problem = diagnose(cause);
      if (problem !== 'conflict' || sends === MAX_SENDS) throw failureOf(cause, problem);
    }
  }
}

function failureOf(cause: unknown, problem: Problem | undefined): StoreFailure {
  // Node's error for a host with several addresses has a code, but an empty message.
  const { message, code = cause } = Object(cause);
  const reason = `the query failed: ${String(message || code)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim()}`;
  if (problem === 'missing table') return new MissingTable(reason, { cause });
  const hint = problem === 'other dialect' ? ". Check `dialect`: 'postgres' or 'mysql'" : '';
  return Object.assign(new QueryFailure(reason + hint, { cause }), { problem });
}

/** A handler for `catch`, which calls `instead` for these problems and throws any other. */
export function onProblem<Result>(
  problems: Problem[],
  instead: () => Result,
): (failure: QueryFailure) => Result {
  return (failure) => {
    if (!problems.some((problem) => problem === failure.problem)) throw failure;
    return instead();
  };
}

/** Rows of whole numbers, from objects or arrays whose values are numbers, bigints or digits. */
function toNumbers(rows: unknown, columns: number, expected: string): number[][] {
  if (!Array.isArray(rows)) throw unreadable(rows, expected);
  return rows.map((row) => {
    const values = Object.values(Object(row));
    const isWhole = (value: unknown) => typeof value !== 'object' && /^-?\d+$/.test(String(value));
    if (values.length !== columns || !values.every(isWhole)) throw unreadable(rows, expected);
    return values.map(Number);
  });
}

export function toRows(rows: unknown, expected: string): Row[] {
  return toNumbers(rows, 2, expected).map(([worker, mark]) => ({ worker, mark }));
}

/** The result of a `SELECT count(*)`. Any other shape must never pass for a write that worked. */
export function toCount(rows: unknown, expected: string): number {
  const numbers = toNumbers(rows, 1, expected);
  if (numbers.length !== 1) throw unreadable(rows, expected);
  return numbers[0][0];
}

export function unreadable(result: unknown, expected: string): StoreFailure {
  return new StoreFailure(`the client answered with ${describe(result)}. Pass ${expected}`);
}

export function notCommitted(): StoreFailure {
  return new StoreFailure(
    'it was not committed. Give it a pool, or a client that opens no transactions',
  );
}

/** Both databases refuse or change a NUL and a lone surrogate. */
export function isStorable(text: unknown): text is string {
  return typeof text === 'string' && /^[^\0\p{Cs}]+$/u.test(text);
}

/** PostgreSQL cuts a longer name short in silence. */
const MAX_NAME_BYTES = 63;

/** `'table'` or `'schema.table'`, with each part between quotes, so that it stays a name. */
export function quoteTable(table: unknown, quote: '"' | '`'): string {
  const parts = isStorable(table) ? table.split('.') : [''];
  if (parts.length > 2 || parts.some((part) => !part || utf8(part).length > MAX_NAME_BYTES)) {
    const expected = `'table' or 'schema.table', with at most ${MAX_NAME_BYTES} bytes in each name`;
    throw wrongType('table', expected, table);
  }
  return parts.map((part) => quote + part.replaceAll(quote, quote + quote) + quote).join('.');
}
