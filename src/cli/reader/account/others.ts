// The columns that are not read. An identifier in one may show that the wrong column was guessed.
import { LineError } from '../../failure.js';
import { holdsWanted } from '../../ids/lookalikes.js';
import { Counts, labelOf } from '../../output/counts.js';
import { isRival } from '../detect/columns.js';
import type { ReadOptions } from '../detect/options.js';
import type { Plan } from '../formats/plan.js';
import { nameAt, wantedColumnsOf } from './note.js';
import type { Sink } from './sink.js';

const MAX_REMEMBERED = 10_000;
/** `2.999.1` and `fd00::1` have one character more. */
const TOO_SHORT = 6;

export type OtherColumns = ReturnType<typeof otherColumns>;

export function otherColumns(input: string, plan: Plan, options: ReadOptions, sink: Sink) {
  const [chosen = ''] = wantedColumnsOf(plan);
  const [asked = ''] = options.columns;
  // If the user gave the column's whole name or its number, nothing was guessed.
  const isExplicit = `${chosen}`.toLowerCase() === asked.toLowerCase() || /^\d+$/.test(asked);
  const withIds = new Counts();
  // Searching every cell would double the time, so a cell is searched only if it is the longest so far
  // in its column. A rival column (see `isRival`) stays at `TOO_SHORT`, so all its cells are searched.
  const longest = new Map<number | string, number>();
  const ignoresUpTo = (place: number | string): number => {
    if (sink.other) return -1;
    return isExplicit || options.takesNames ? Infinity : (longest.get(place) ?? TOO_SHORT);
  };

  const add = (text: string, line: number, place: number | string): void => {
    if (text.length <= ignoresUpTo(place)) return;
    const column = nameAt(plan, place);
    if (sink.other) {
      sink.other(text, line, column);
      return;
    }
    const rival = longest.get(place) === TOO_SHORT || isRival(`${column}`, `${chosen}`, options);
    const holds = holdsWanted(text, options);
    if (holds && rival) {
      const both = `${labelOf(chosen)} and ${labelOf(column)} both have identifiers`;
      throw new LineError(input, line, `${both}: choose one with --column NAME`);
    }
    if (holds) withIds.add(labelOf(column), line);
    const length = holds ? Infinity : text.length;
    if (longest.size < MAX_REMEMBERED) longest.set(place, rival ? TOO_SHORT : length);
  };
  return { withIds, ignoresUpTo, add };
}
