/**
 * How far `Date.now()` may be behind the system's clock, and so behind a new ID or another
 * process's `Date.now()`. On Windows, V8 sets it by a clock that ticks every 15.6 ms.
 */
export const DATE_LAG_MS = process.platform === 'win32' ? 16 : 0;
