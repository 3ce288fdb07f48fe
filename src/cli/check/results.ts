// What `check` reports. `--json` prints these as they are.
import type { Order } from './trend.js';

export interface Position {
  file: string;
  line: number;
}

export type Finding = Position & { text: string } & (
    | { type: 'invalid'; reason: string }
    | { type: 'duplicate'; first: Position }
  );

export interface Sorting {
  order: Order;
  /** The first line that breaks the order. */
  brokenAt?: Position;
}

export interface Summary extends Sorting {
  /** The valid ones, with their duplicates. */
  identifiers: number;
  kinds: Record<string, number>;
  invalid: number;
  duplicates: number;
  /** The empty cells and the NULLs. */
  empty: number;
  time?: Sorting & { earliest: string; latest: string; seconds: number };
  unmet: Unmet[];
  /** A doubt about what the identifiers are. */
  hint?: string;
}

/** A demand on the list as a whole that it does not meet. */
export interface Unmet {
  demand: 'order' | 'not-empty';
  reason: string;
  /** The first line that shows it. */
  at?: Position;
}
