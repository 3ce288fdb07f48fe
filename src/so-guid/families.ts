import type { Octets } from './octets.js';
import type { Refuse } from './refusal.js';
import type { Family } from './types.js';

/** Table A. */
const FAMILIES: readonly Family[] = ['km', 'na', 'rn', 'ek', '00'];

export const ANY_FAMILY = '"km", "na", "rn", "ek" or "00"';

/** The four fields of 4.4.1 as they stand in an identifier, escapes and all. `''` is absent. */
export interface Fields {
  family: Family;
  domain: Octets;
  context: Octets;
  handle: Octets;
}

export function isFamily(value: unknown): value is Family {
  return FAMILIES.includes(value as Family);
}

/** Checks the two octets that name a family. */
export function readFamily(code: Octets, refuse: Refuse): Family {
  if (isFamily(code)) return code;
  if (!/^[A-Za-z0-9]{2}$/.test(code)) throw refuse(0, `a family is ${ANY_FAMILY}`);
  const rule = `the family "${code}" is reserved; those in use are ${ANY_FAMILY}`;
  throw refuse(0, rule, 'IDMINT_RESERVED_FAMILY');
}

/** The octets of the whole identifier. */
export function join({ family, domain, context, handle }: Fields): Octets {
  return (family === 'km' ? 'km://' : family) + domain + context + handle;
}

/** Whether a family is written as text. The others are binary. */
export function isText(family: Family): family is 'km' | '00' {
  return family === 'km' || family === '00';
}
