import type { Trimming } from '../sink.js';
import type { Source } from '../source.js';

export interface Row {
  /** A blank line has one, which is empty. */
  cells: string[];
  /** A cell may hold line breaks, so a row has a first line and a last. */
  line: number;
  lastLine: number;
  /** Set where the drawing of the table shows it. A continuation goes on with the row above. */
  role?: Trimming | 'continuation';
}

/** One way to cut text into rows and cells. */
export interface Splitter {
  /** Such as `CSV`. */
  format: string;
  /** Whether a drawing with bars or several columns shows it. */
  isDrawn?: boolean;
  /** The rows of `source`, as many at a time as have arrived. */
  split(source: Source): Iterable<Row[]>;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
