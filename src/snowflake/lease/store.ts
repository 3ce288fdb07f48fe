// What a database must do for leases. It keeps the rows of one name, one for each worker that has
// ever been leased, and has no rules of its own: those are in policy.ts.
//
// Each write is atomic, and returns true only by its own result, once it is committed and durable.
// Marks are Unix milliseconds of the IDs' time. The server's clock is never asked.

export interface Row {
  worker: number;
  mark: number;
}

/** `holder` is a UUID that names one lease. */
export interface HeldRow extends Row {
  holder: string;
}

export interface Store {
  /** Returns the rows. It is only a hint, and may be stale. */
  list(): Promise<Row[]>;
  /** Writes `row` if the worker has none, or has one whose mark is at most `maxMark`. */
  take(row: HeldRow, maxMark: number): Promise<boolean>;
  /** Sets the mark, if the worker's row has this holder and a mark of at most `maxMark`. */
  renew(row: HeldRow, maxMark: number): Promise<boolean>;
  /** Sets the mark and clears the holder, on the same condition. */
  release(row: HeldRow, maxMark: number): Promise<boolean>;
  /** Makes the table, unless it is there. */
  createTable(): Promise<void>;
  /** How many queries have ended. An operation may take several, and each has its own timeout. */
  readonly answers: number;
}

/** An operation has failed, and a write may or may not have happened. `cause` is the client's error. */
export class StoreFailure extends Error {}

export class MissingTable extends StoreFailure {}
