// Counts for a closing note or report.
import { quote } from '../../errors.js';

/** JSON may have a new column in every record, and memory must not grow with that. */
const MAX_KEYS = 20;

/** How often each of a few things occurred, and on which line first. */
export class Counts extends Map<string, { count: number; line: number }> {
  add(key: string, line: number, count = 1): void {
    const kept = this.has(key) || this.size < MAX_KEYS ? key : 'further columns';
    const entry = this.get(kept);
    if (entry) entry.count += count;
    else this.set(kept, { count, line });
  }
}

/** Such as `column "id"`, or `column 2` for one with no name. */
export function labelOf(column: string | number): string {
  return `column ${typeof column === 'number' ? column : quote(column)}`;
}
