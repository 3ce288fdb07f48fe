// A time on the command line stands for all that its last unit covers: 2024-02 is all February.
import { badValue } from '../options.js';

export interface Period {
  /** Unix milliseconds, both included. */
  first: number;
  last: number;
  /** Whether it has a time of day but no zone, and so was taken as UTC. */
  lacksZone: boolean;
}

const ISO =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? ?(Z|UTC|[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?)?)?$/i;

/** Fewer digits are more likely seconds, or a date without its hyphens. */
const UNIX_MS = /^\d{12,13}$/;

const EXPECTED = 'a time such as 2024-02-29 or 2024-02-29T13:45:00Z, or Unix milliseconds';

export function toPeriod(name: string, text: string): Period {
  const ms = text === 'now' ? Date.now() : UNIX_MS.test(text) ? Number(text) : undefined;
  if (ms !== undefined) return { first: ms, last: ms, lacksZone: false };

  const match = ISO.exec(text);
  if (!match) throw badValue(name, EXPECTED, text);
  const [fraction, zone] = match.slice(7);
  const units = match.slice(1, 7).filter(Boolean).map(Number);
  const start = toUtc(units);
  // `Date.UTC` would carry 30 February into March.
  const stamp = new Date(start).toISOString().split(/\D/);
  if (units.some((unit, at) => unit !== Number(stamp[at]))) {
    throw badValue(name, 'a time that exists', text);
  }

  const digits = fraction?.slice(0, 3) ?? '';
  const next = [...units.slice(0, -1), units[units.length - 1] + 1];
  const length = digits ? 10 ** (3 - digits.length) : toUtc(next) - start;
  const first = start + Number(digits.padEnd(3, '0')) - offsetOf(zone);
  return { first, last: first + length - 1, lacksZone: units.length > 3 && zone === undefined };
}

const YEAR_MS = 365 * 86_400_000;

/** Whether an identifier can have been made at this time, even by a clock that is far off. */
export function isPossible({ ms }: { ms: number }): boolean {
  return ms >= 0 && ms <= Date.now() + YEAR_MS;
}

function toUtc([year, month = 1, ...rest]: number[]): number {
  return Date.UTC(year, month - 1, ...rest);
}

/** How many milliseconds `zone` is ahead of UTC. */
function offsetOf(zone = 'Z'): number {
  const [, sign = '+', hours = 0, minutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
