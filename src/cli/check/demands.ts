// What a list must be beyond valid and unique, if the options of `check` ask for it.
import { quote } from '../../errors.js';
import type { Values } from '../command.js';
import { badValue, toChoice } from '../options.js';
import type { Position, Unmet } from './results.js';

export const DEMAND_OPTIONS = {
  'uuid-version': { type: 'string' },
  order: { type: 'string' },
  'not-empty': { type: 'boolean' },
} as const;

const ORDERS = {
  ascending: { byTime: false, sign: 1 },
  descending: { byTime: false, sign: -1 },
  'oldest-first': { byTime: true, sign: 1 },
  'newest-first': { byTime: true, sign: -1 },
};

export interface Demands {
  version: number | undefined;
  order: ({ name: string } & (typeof ORDERS)['ascending']) | undefined;
  notEmpty: boolean;
}

export function toDemands(values: Values<typeof DEMAND_OPTIONS>): Demands {
  const { 'uuid-version': version, order, 'not-empty': notEmpty = false } = values;
  if (version !== undefined && !/^v?[1-8]$/i.test(version)) {
    throw badValue('--uuid-version', 'a number from 1 to 8', version);
  }
  const name = order === undefined ? undefined : toChoice('--order', order, ORDERS);
  return {
    version: version === undefined ? undefined : Number(version.at(-1)),
    order: name && { name, ...ORDERS[name] },
    notEmpty,
  };
}

export function wrongVersion(text: string, got: number | undefined, wanted: number): string {
  const has = got === undefined ? 'no version' : `version ${got}`;
  return `${quote(text)} has ${has}, and --uuid-version asks for ${wanted}`;
}

interface Facts {
  identifiers: number;
  /** How many of them have a time. */
  timed: number;
  /** The first that goes against the order demanded. */
  againstOrder: Position | undefined;
}

export function unmetBy({ order, notEmpty }: Demands, facts: Facts): Unmet[] {
  const { identifiers, timed, againstOrder } = facts;
  const unmet: Unmet[] = [];
  if (notEmpty && identifiers === 0) {
    unmet.push({ demand: 'not-empty', reason: 'the list has no valid identifier' });
  }
  if (order && againstOrder) {
    unmet.push({ demand: 'order', reason: `the list is not ${order.name}`, at: againstOrder });
  } else if (order?.byTime && timed < identifiers) {
    unmet.push({ demand: 'order', reason: 'not every identifier has a time to be ordered by' });
  }
  return unmet;
}
