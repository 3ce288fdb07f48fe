// The two ways to fail: bad usage exits with 2, and anything else with 1.
import { getSystemErrorMap } from 'node:util';

/** The command line is wrong, whatever the input may hold. */
export class UsageError extends Error {}

/**
 * Whether `error` is the user's way of calling. That includes an argument that the library refused,
 * which can only be an option or a variable: errors in the data have been through `locate`.
 */
export function isBadUsage(error: unknown): boolean {
  if (error instanceof UsageError) return true;
  const isRefusal = error instanceof TypeError || error instanceof RangeError;
  return isRefusal && /^IDMINT_/.test(codeOf(error) ?? '');
}

/** The failure of a system call, such as `cannot read ids.txt: no such file or directory`. */
export function cannot(action: string, cause: unknown): Error {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return new Error(`cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
