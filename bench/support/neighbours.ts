import { sortsByTime } from '../cases.js';
import { ask, type Runtime } from './processes.js';
import { percent } from './report.js';

/** A table's cell: the share of a case's IDs that sort after the one before, if they are meant to. */
export function neighboursInOrder(name: string, runtime?: Runtime): string {
  if (!sortsByTime(name)) return '';
  const share = ask<number>('neighbours', [name], runtime);
  // Rounded down, so that 100% means every one.
  return percent(Math.floor(share * 1000) / 1000);
}
