// Generators for a worker that is leased from a database. policy.ts has the rules.
import { activeMock } from '../../engine/mock.js';
import { checkOptions, wrongType } from '../../errors.js';
import { Counter } from '../counter.js';
import { type Layout, toInteger, toLayout } from '../layout.js';
import type { SnowflakeMock } from '../mock.js';
import { SYSTEM_CLOCK } from '../span.js';
import { reportTo } from './failures.js';
import { bindLease } from './generator.js';
import { MySqlStore } from './mysql.js';
import { Holder } from './policy.js';
import { PostgresStore } from './postgres.js';
import { isStorable } from './sql.js';
import type { Store } from './store.js';
import type { LeasedGenerator, LeaseOptions, SqlClient, WorkerRange } from './types.js';

const OPTIONS = [
  'client',
  'dialect',
  'table',
  'createTable',
  'name',
  'layout',
  'workerRange',
  'onError',
];

/**
 * Returns a promise of a generator for this thread, with a worker that it leases from a table in
 * PostgreSQL, MySQL or MariaDB. It renews the lease until `close()`.
 *
 * @throws `IDMINT_NO_FREE_WORKER` when all are taken; `IDMINT_NO_LEASE` when a query fails, with its
 * error as `cause`; `IDMINT_OUT_OF_RANGE` when the layout cannot hold the present time or
 * `workerRange`; `IDMINT_INVALID_ARGUMENT`. Each is a rejection.
 * @example
 * async function start(pool) {
 *   const ids = await leaseGenerator({ client: pool, onError: console.error });
 *   return ids.generate();
 * }
 */
export async function leaseGenerator(options: LeaseOptions<SqlClient>): Promise<LeasedGenerator> {
  checkOptions(options, OPTIONS);
  const { name = 'default' } = options;
  if (!isStorable(name)) throw wrongType('name', 'some well-formed text', name);
  return leaseFrom(toStore(options, name), { ...options, name });
}

function toStore(options: LeaseOptions<SqlClient>, name: string): Store {
  const { client, dialect = 'postgres', table = 'idmint_leases' } = options;
  if (typeof client?.query !== 'function') {
    throw wrongType('client', 'an object with query(text, values)', client);
  }
  if (dialect === 'postgres') return new PostgresStore(client, table, name);
  if (dialect === 'mysql') return new MySqlStore(client, table, name);
  throw wrongType('dialect', "'postgres' or 'mysql'", dialect);
}

/** As `leaseGenerator`, on any store. */
export async function leaseFrom(
  store: Store,
  options: Omit<LeaseOptions, 'client'> & { name: string },
): Promise<LeasedGenerator> {
  const { name, createTable = true, onError } = options;
  if (typeof createTable !== 'boolean')
    throw wrongType('createTable', 'true or false', createTable);
  if (onError !== undefined && typeof onError !== 'function') {
    throw wrongType('onError', 'a function', onError);
  }
  const layout = toLayout(options.layout);
  const workerRange = toWorkerRange(options.workerRange, layout);
  const mock = activeMock<SnowflakeMock>();
  if (mock) return mock.lease(layout, workerRange.min);

  const holder = await Holder.start({
    store,
    name,
    layout,
    workerRange,
    createTable,
    report: reportTo(onError),
    clock: SYSTEM_CLOCK,
    random: () => Math.random(),
  });

  return bindLease(holder, new Counter(layout, holder.next, (tick) => holder.workerAt(tick)));
}

function toWorkerRange(range: WorkerRange | undefined, layout: Layout): WorkerRange {
  const last = 2 ** layout.workerBits - 1;
  if (range === undefined) return { min: 0, max: last };
  if (typeof range !== 'object' || range === null || Array.isArray(range)) {
    throw wrongType('workerRange', '{ min, max }', range);
  }
  const min = toInteger('workerRange.min', range.min, 0, last);
  return { min, max: toInteger('workerRange.max', range.max, min, last) };
}
