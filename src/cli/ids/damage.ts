// What printouts and spreadsheets do to identifiers. No option can undo that, so the user is told.
import { quote } from '../../errors.js';
import type { Wanted } from './patterns.js';

/** What data frames, DuckDB, Spark and R print in the place of the rows that they leave out. */
const ELISION =
  /^[\s|│]*(?:(?:\.{2,3}|[…·⋮])(?:[\s|│]+|$))+$|\d rows \(\d+ shown\)| omitted \d+ rows \]|^only showing top \d|^# \S+ (?:with )?[\d,]+ more rows/;
const CUT_VALUE = /^[\da-z_-]{16,36}(?:…|\.\.\.)$/i;
const FLOAT = /^(?:\d(?:[.,]\d+)?e\+?0*1[5-9]|\d{16,20}[.,]0+)$/i;

/** What has been lost, if a line or a cell shows that. */
export function damageIn(text: string, { kind, takesNames }: Wanted): string | undefined {
  if (takesNames) return undefined;
  if (ELISION.test(text)) return 'the printout leaves rows out: export the table, as CSV';
  if (CUT_VALUE.test(text)) return `${quote(text)} is cut short: export the table, as CSV`;
  if (kind !== 'snowflake' || !FLOAT.test(text)) return undefined;
  return (
    `${quote(text)} was saved as a floating-point number, and has lost digits: ` +
    'export the IDs again, as text'
  );
}
