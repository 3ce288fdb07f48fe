import type { Lookalike } from '../../ids/lookalikes.js';
import type { Lines, Span } from '../../input/lines.js';
import type { Plan } from '../formats/plan.js';

/** A command's side of the reading. It hears of everything in the order of the input. */
export interface Sink {
  /** What should be an identifier. If this throws a refusal, the value goes on to `fault`. */
  value(text: string, line: number, span?: Span): void;
  /** A refused value, or a record in which one may be hiding. `message` also says where it is. */
  fault(fault: { text: string; line: number; reason: string; message: string }): void;
  /** An empty cell or a NULL. */
  empty?(line: number): void;
  /**
   * All other text: the other cells, and titles, headers, keys and lines that are skipped. Returns
   * `lookalikesIn` of that text, so that `--find` need not search it again.
   */
  other?(text: string, line: number, column?: string | number): Lookalike[];
  /** Nothing more will come of this line or those before it. */
  reached?(line: number): void;
  /** Comes before any value. `lines` stands at the last line that `--skip` covers. */
  begin?(plan: Plan, lines: Lines): void;
  /** May take a value of the current line straight from its bytes, and says whether it did. */
  shortcut?(lines: Lines, start: number, end: number): boolean;
  echo?: Lines['echo'];
}
