import { wrongType } from '../errors.js';

/** Checks that the argument `name` is an object, and that it has no key outside `known`. */
export function checkOptions(
  name: string,
  value: unknown,
  known?: readonly string[],
): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw wrongType(name, 'an object', value);
  const stray = known && Object.keys(value).find((key) => !known.includes(key));
  if (stray !== undefined) throw wrongType(name, `only ${known?.join(', ')}`, stray);
  return value as Record<string, unknown>;
}
