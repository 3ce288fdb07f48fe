// How an input is to be read. Detection makes this value, and reading follows it and never changes it.
import type { Span } from '../../input/lines.js';

export interface Csv {
  format: 'csv';
  delimiter: string;
  /** Empty if cells are never quoted. */
  quote: string;
  /** Whether a backslash protects the next character, as in MySQL's `INTO OUTFILE`. */
  hasEscapes: boolean;
}

/** A table as database clients draw it. */
export interface Drawing {
  format: 'table';
  /** The line across the table that shows where its columns are. */
  rule: string;
  /** What stands between cells, if not only spaces. */
  bar: string | undefined;
  /** Whether bars also stand at both ends of a row. */
  isBoxed: boolean;
  /** The number of the table's first line. */
  top: number;
  /** The lines of its header: the names, and perhaps the types below them. */
  headerLines: number[];
}

/** Records with a line for each column. */
export interface Vertical {
  format: 'vertical';
  /** Captures a name and its value. */
  field: RegExp;
  names: string[];
}

/** A way to cut text into rows and cells. A list has one cell in each row. */
export type Dialect = { format: 'list' } | Csv | Drawing | Vertical;

export interface Row {
  cells: string[];
  /** A cell may hold line breaks, so a row has a first line and a last. */
  line: number;
  lastLine: number;
  /** The line on which each cell starts, where that is not `line`. */
  cellLines?: number[];
  spans?: Span[];
  /** Set where the format itself shows it. A continuation goes on with the row above. */
  role?: 'header' | 'rule' | 'footer' | 'continuation';
}

export type TablePlan = Dialect & {
  width: number;
  header?: Row;
  names: string[];
  /** The first line below the title and the header. */
  bodyStart: number;
  /** The wanted columns, from left to right. */
  indexes: number[];
  /** The columns in which detection saw identifiers, wanted or not. */
  withIds: number[];
};

export interface JsonPlan {
  format: 'json';
  /** Whether each outermost array is a row, whose items are columns. */
  hasRows: boolean;
  /** The wanted columns, and all the columns that detection saw. */
  paths: string[];
  knownPaths: Set<string>;
}

export type Plan = TablePlan | JsonPlan | { format: 'log' };
