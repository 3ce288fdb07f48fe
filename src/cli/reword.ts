// The library's errors speak of its arguments and types. A user of the command gave options.
import { quote } from '../errors.js';
import type { Malformed } from '../syntax-error.js';
import { codeOf, UsageError } from './failure.js';
import { badValue } from './options.js';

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
