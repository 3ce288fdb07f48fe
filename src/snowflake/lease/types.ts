// What a program sees of leases.
import type { SnowflakeGenerator } from '../generator.js';
import type { LayoutOptions } from '../layout.js';

declare global {
  // So that programs compile without TypeScript's `esnext.disposable`.
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

/** A `Pool` or `Client` of `pg`, or anything else with such a `query`. */
export interface PostgresClient {
  query(text: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/** A `PostgresClient`, a client whose `query` resolves to the rows themselves, or a `mysql2` pool. */
export interface SqlClient {
  // biome-ignore lint/suspicious/noExplicitAny: Each library has its own type for the values.
  query(text: string, values: any[]): unknown;
}

/** The workers that a generator may lease. Both ends are included. */
export interface WorkerRange {
  min: number;
  max: number;
}

/** What `onError` gets, and `status().lastError` holds. */
export interface LeaseError extends Error {
  code: string;
  /** The worker whose lease was lost, or whose row was gone. */
  worker?: number;
  /** That worker's last confirmed renewal. */
  since?: Date;
}

/** What a leased generator knows without a query. */
export interface LeaseStatus {
  worker: number;
  /** When IDs stop unless the lease is renewed. It is in the past once they have stopped. */
  expiresAt: Date;
  /** When the latest renewal that the database confirmed was sent. */
  renewedAt: Date;
  /** What went wrong in the latest renewal. The next one that goes well clears it. */
  lastError: LeaseError | undefined;
}

/** The options of `leaseGenerator`. */
export interface LeaseOptions<Client = PostgresClient> extends LayoutOptions {
  /** A pool, or a connection on which you open no transactions. */
  client: Client;
  /** The default is `'postgres'`. `'mysql'` is also for MariaDB, and takes a `mysql2` pool. */
  dialect?: 'postgres' | 'mysql';
  /** `'table'` or `'schema.table'`, with no quotes. The default is `'idmint_leases'`. */
  table?: string;
  /** Whether to make the table when it is missing. The default is true. */
  createTable?: boolean;
  /** Keeps separate sets of workers apart. IDs under two names may be equal. */
  name?: string;
  /** The workers that it may lease, both ends included. The default is all of the layout's. */
  workerRange?: WorkerRange;
  /** Gets each failed renewal and each lost lease. Without it, they become process warnings. */
  onError?: (error: LeaseError) => void;
}

/** A generator whose worker is leased. `worker` changes if the lease was lost and is taken anew. */
export interface LeasedGenerator extends SnowflakeGenerator {
  /**
   * Renews the lease if that is due, and resolves if it then has at least a second left, also during
   * an outage. Otherwise it rejects as `leaseGenerator` does, and may be called again.
   */
  ready(): Promise<void>;
  /** Returns the state of the lease, with no query. */
  status(): LeaseStatus;
  /** Stops the generator and gives the worker back. If that rejects, the lease runs out instead. */
  close(): Promise<void>;
  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
