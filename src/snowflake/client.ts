/** A `Pool` or `Client` of `pg`, or anything else with such a `query`. */
export interface PostgresClient {
  query(text: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}
