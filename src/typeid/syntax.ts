// The grammar of the TypeID specification, version 0.3.0.
import { quote } from '../errors.js';
import { type Fault, firstFault, type Malformed, malformed, type Rules } from '../syntax-error.js';
import { BASE32_LENGTH } from '../uuid/encode/base32.js';

/**
 * A TypeID with the given prefix: `TypeId<'user'>` is `` `user_${string}` ``. So it also admits a
 * longer prefix such as `user_role`, which `isValid(id, { prefix: 'user' })` refuses at run time.
 */
export type TypeId<Prefix extends string = string> = '' extends Prefix
  ? string
  : `${Prefix}_${string}`;

const MAX_PREFIX_LENGTH = 63;

const TYPEID = /^(?:[a-z](?:[a-z_]{0,61}[a-z])?_)?[0-7][0-9a-hjkmnp-tv-z]{25}$/;

// Every way to miss `TYPEID`. They are slower, so they only explain a refusal.

const PREFIX_RULES: Rules = [
  [/(?<=^.{63})./s, 'a prefix has at most 63 characters'],
  [/[^a-z_]/, 'a prefix has only a-z and underscores'],
  [/^_/, 'a prefix starts with a letter'],
  [/_$/, 'a prefix ends with a letter'],
];

const SUFFIX_RULES: Rules = [
  [/(?<=^.{26})./s, 'a suffix ends after 26 characters'],
  [/[^0-9a-z]/, 'a suffix has only digits and lower-case ASCII letters'],
  [/[ilou]/, 'a suffix has no i, l, o or u'],
  [/^[^0-7]/, 'a suffix starts with 0 to 7, or it would exceed 128 bits'],
  [/(?<=^.{0,25})$/s, 'a suffix has 26 characters'],
];

/** Whether `id` is a TypeID, and has the `expected` prefix if there is one. */
export function conforms(id: string, expected: string | undefined): boolean {
  return TYPEID.test(id) && (expected === undefined || prefixOf(id) === expected);
}

/** The prefix of a valid TypeID. */
export function prefixOf(id: string): string {
  return id.slice(0, -BASE32_LENGTH - 1);
}

/** The error for an `id` that `conforms` has refused. */
export function refusal(id: string, expected: string | undefined): Malformed {
  const fault = faultInId(id);
  if (fault) return malformed('IDMINT_INVALID_TYPEID', 'TypeID', id, fault.position, fault.rule);

  const name = (prefix?: string) => (prefix ? `the prefix ${quote(prefix, 63)}` : 'no prefix');
  const rule = `expected ${name(expected)}, got ${name(prefixOf(id))}`;
  return malformed('IDMINT_WRONG_PREFIX', 'TypeID', id, 0, rule);
}

export function faultInPrefix(prefix: string): Fault | undefined {
  return firstFault(prefix.slice(0, MAX_PREFIX_LENGTH + 1), PREFIX_RULES);
}

function faultInId(id: string): Fault | undefined {
  const start = id.lastIndexOf('_') + 1; // Of the suffix.
  if (start === 1) return { position: 0, rule: 'an empty prefix has no underscore after it' };
  const inPrefix = start > 0 && faultInPrefix(id.slice(0, start - 1));
  if (inPrefix) return inPrefix;
  const inSuffix = firstFault(id.slice(start, start + BASE32_LENGTH + 1), SUFFIX_RULES);
  return inSuffix && { position: start + inSuffix.position, rule: inSuffix.rule };
}
