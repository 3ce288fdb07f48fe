import { relative } from 'node:path';
import type { Mutant } from '@stryker-mutator/api/core';

/** Names a mutant alike in every process. Stryker's own IDs depend on which files are mutated. */
export function keyOf({ fileName, location: { start, end }, replacement }: Mutant): string {
  const place = [start.line, start.column, end.line, end.column];
  return JSON.stringify([relative('.', fileName), ...place, replacement]);
}

/** The file in the copy through which stryker.ts tells chosen-only.ts which mutants to run. */
export const CHOSEN_KEYS = 'chosen-mutants.json';
