// Checks the values of options.
import { quote } from '../errors.js';
import type { Malformed } from '../syntax-error.js';
import { codeOf, UsageError } from './failure.js';

export const COUNT_OPTION = { count: { type: 'string', short: 'n' } } as const;

export function badValue(name: string, expected: string, got: string): UsageError {
  return new UsageError(`${name}: expected ${expected}, got ${quote(got)}`);
}

/** A whole number, which may be written as `1000000`, `1_000_000` or `1e6`. */
export function toCount(name: string, text: string): number {
  const count = /^\d+(_\d+)*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
  if (!Number.isSafeInteger(count)) throw badValue(name, 'a whole number below 2^53', text);
  return count;
}

/** A whole number of any size, in decimal or after `0x`. */
export function toInteger(name: string, text: string): bigint {
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) return BigInt(text);
  throw badValue(name, 'a whole number, in decimal or as 0x and hex digits', text);
}

/** The key of `table` that `text` names, in any case. */
export function toChoice<Key extends string>(
  name: string,
  text: string,
  table: Record<Key, unknown>,
): Key {
  const keys = Object.keys(table) as Key[];
  const key = keys.find((candidate) => candidate === text.toLowerCase());
  if (key === undefined) throw badValue(name, `one of ${keys.join(', ')}`, text);
  return key;
}

export function namesOf<O extends object>(options: O): (keyof O & string)[] {
  return Object.keys(options) as (keyof O & string)[];
}

/** Refuses any of the options `names`, which would have no effect `where` they are. */
export function refuseOptions<V>(values: V, names: (keyof V & string)[], where: string): void {
  const given = names.find((name) => values[name] !== undefined);
  if (given) throw new UsageError(`--${given} does not apply ${where}`);
}

export function refuseOperands([first]: string[]): void {
  if (first === undefined) return;
  const hint = /^\d+$/.test(first) ? ': a count goes after -n' : '';
  throw new UsageError(`unexpected argument ${quote(first)}${hint}`);
}

/**
 * Returns what `call` does, in which only `text`, the value of the option `name`, can be at fault.
 * If the library refuses it, the error names the option, and the rule broken or else `expected`.
 */
export function withOption<T>(name: string, expected: string, text: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const { rule } = error as Partial<Malformed>;
    if (rule) throw new UsageError(`${name} ${quote(text)}: ${rule}`);
    const code = codeOf(error);
    const isRefusal = code === 'IDMINT_INVALID_ARGUMENT' || code === 'IDMINT_OUT_OF_RANGE';
    throw isRefusal ? badValue(name, expected, text) : error;
  }
}
