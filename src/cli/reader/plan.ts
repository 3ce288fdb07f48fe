// How an input is to be read. Detection makes this value, reading follows it, and the note prints it.
import { quote } from '../../errors.js';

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
  /** The numbers of the table's first line, and of its header. */
  top: number;
  headerLine: number | undefined;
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

/** Where a value stands. `start` and `end` count as `Lines.offset` does. */
export interface Span {
  start: number;
  end: number;
  isQuoted: boolean;
}

export interface Row {
  cells: string[];
  /** A cell may hold line breaks, so a row has a first line and a last. */
  line: number;
  lastLine: number;
  /** The line and the place of the wanted cell. */
  valueLine: number;
  span?: Span;
  /** Set where the format itself shows it. A continuation goes on with the row above. */
  role?: 'header' | 'rule' | 'footer' | 'continuation';
}

export type TablePlan = Dialect & {
  width: number;
  header?: Row;
  /** The first line below the title and the header. */
  bodyStart: number;
  /** The wanted column. */
  index: number;
  name?: string;
};

export interface JsonPlan {
  format: 'json';
  /** Whether each outermost array is a row, whose items are columns. */
  hasRows: boolean;
  /** The wanted column, and all the columns that detection saw. */
  path: string;
  name: string;
  knownPaths: Set<string>;
}

export type Plan = TablePlan | JsonPlan | { format: 'log'; noun: string };

const CHARACTER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  '"': 'double quotes',
  "'": 'single quotes',
  '': 'no quotes',
};

/** Such as `column "id" of CSV (commas, double quotes)`. */
export function describe(plan: Plan): string {
  if (plan.format === 'list') return 'a list';
  if (plan.format === 'log') return `a search (${plan.noun})`;
  if (plan.format === 'json')
    return plan.path ? `column ${quote(plan.name)} of JSON` : 'a JSON array';
  const column = `column ${plan.name ? quote(plan.name) : plan.index + 1}`;
  if (plan.format === 'vertical') return `${column} of vertical records`;
  if (plan.format === 'table') return `${column} of a table${plan.header ? '' : ' (no header)'}`;
  const parts = [plan.delimiter, plan.quote].map(
    (character) => CHARACTER_NAMES[character] ?? quote(character),
  );
  if (plan.hasEscapes) parts.push('backslash escapes');
  if (!plan.header) parts.push('no header');
  return `${column} of ${plan.delimiter === '\t' ? 'TSV' : 'CSV'} (${parts.join(', ')})`;
}
