// The two ways to fail: bad usage exits with 2, and anything else with 1.
import { getSystemErrorMap } from 'node:util';

/** The command line is wrong, whatever the input may hold. */
export class UsageError extends Error {}

/** A value cannot be used. The reader adds where it stands. */
export class BadValue extends Error {}

/** A failure at a line of the input called `name`. */
export class LineError extends Error {
  constructor(name: string, line: number, message: string) {
    super(`${name}, line ${line}: ${message}`);
  }
}

/**
 * Whether `error` is the user's way of calling. That includes an argument that the library refused,
 * which can only be an option or a variable: the reader catches what is refused in the data.
 */
export function isBadUsage(error: unknown): boolean {
  return error instanceof UsageError || isRefusal(error);
}

/** The failure of a system call, such as `cannot read ids.txt: no such file or directory`. */
export function cannot(action: string, cause: unknown): Error {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return new Error(`cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

/** Whether `error` is the command's or the library's refusal of a value. */
export function isRefusal(error: unknown): error is Error {
  if (error instanceof BadValue) return true;
  return (error instanceof TypeError || error instanceof RangeError) && !isOwnBug(error);
}

/** Whether JavaScript itself threw `error`. Whatever the library throws on purpose has its code. */
export function isOwnBug(error: unknown): boolean {
  const isBuiltIn = [TypeError, RangeError, ReferenceError].some((type) => error instanceof type);
  return isBuiltIn && !/^IDMINT_/.test(codeOf(error) ?? '');
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
