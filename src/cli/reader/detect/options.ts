import type { Wanted } from '../../ids/patterns.js';
import type { Plan } from '../formats/plan.js';

/** What the user says about an input. Whatever is undefined is left to detection. */
export interface ReadOptions extends Wanted {
  /** The word after `--input`, which may also imply a delimiter or escapes. */
  input?: string;
  format?: Plan['format'];
  columns: string[];
  delimiter?: string;
  /** Empty if cells are never quoted. */
  quote?: string;
  noHeader?: boolean;
  noNulls?: boolean;
  bare?: boolean;
  skip?: number;
  encoding?: string;
}
