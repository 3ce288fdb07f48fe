// The two ways to fail: bad usage exits with 2, and anything else with 1.
import { getSystemErrorMap } from 'node:util';

/** The command line is wrong, whatever the input may hold. */
export class UsageError extends Error {}

/**
 * Whether `error` is the user's way of calling. That includes an argument that the library refused,
 * which can only be an option or a variable: errors in the data have been through `failureAt`.
 */
export function isBadUsage(error: unknown): boolean {
  if (error instanceof UsageError) return true;
  return isRefusal(error) && /^IDMINT_/.test(codeOf(error) ?? '');
}

/** The failure of a system call, such as `cannot read ids.txt: no such file or directory`. */
export function cannot(action: string, cause: unknown): Error {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return new Error(`cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

/** A failure at a line of the input called `name`. */
export function failureAt(name: string, line: number, message: string): Error {
  return new Error(`${name}, line ${line}: ${message}`);
}

/** Whether `error` is a parser's or the library's refusal of a value. */
export function isRefusal(error: unknown): error is TypeError | RangeError {
  return error instanceof TypeError || error instanceof RangeError;
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
