// Puts a plan into words, for the note on standard error.
import { quote } from '../../../errors.js';
import { KINDS, type Wanted } from '../../ids/patterns.js';
import { labelOf } from '../../output/counts.js';
import { listed } from '../../output/text.js';
import { nameOfPath } from '../formats/json.js';
import type { Plan } from '../formats/plan.js';

const CHARACTER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  '"': 'double quotes',
  "'": 'single quotes',
  '': 'no quotes',
};

/** The name of the column at an index of a table or a path of JSON, or else its number from 1. */
export function nameAt(plan: Plan, place: number | string): string | number {
  if (typeof place === 'string') return nameOfPath(place);
  return ('names' in plan && plan.names[place]) || place + 1;
}

export function wantedColumnsOf(plan: Plan): (string | number)[] {
  const places = 'paths' in plan ? plan.paths : 'indexes' in plan ? plan.indexes : [];
  return places.map((place) => nameAt(plan, place));
}

/** Such as `column "id" of CSV (commas, double quotes)`. */
export function describe(plan: Plan, { kind = 'uuid' }: Wanted): string {
  if (plan.format === 'list') return 'a list';
  if (plan.format === 'log') return `a search (${KINDS[kind].noun})`;
  const columns = listed(wantedColumnsOf(plan).map(labelOf));
  if (plan.format === 'json') return plan.paths[0] ? `${columns} of JSON` : 'a JSON array';
  if (plan.format === 'vertical') return `${columns} of vertical records`;
  if (plan.format === 'table') return `${columns} of a table${plan.header ? '' : ' (no header)'}`;
  const parts = [plan.delimiter, plan.quote].map((one) => CHARACTER_NAMES[one] ?? quote(one));
  if (plan.hasEscapes) parts.push('backslash escapes');
  if (!plan.header) parts.push('no header');
  return `${columns} of ${plan.delimiter === '\t' ? 'TSV' : 'CSV'} (${parts.join(', ')})`;
}
