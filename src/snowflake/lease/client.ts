/** A `Pool` or `Client` of `pg`, or anything else with such a `query`. */
export interface PostgresClient {
  query(text: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/** A `PostgresClient`, a client whose `query` resolves to the rows themselves, or a `mysql2` pool. */
export interface SqlClient {
  // biome-ignore lint/suspicious/noExplicitAny: Each library has its own type for the values.
  query(text: string, values: any[]): unknown;
}
