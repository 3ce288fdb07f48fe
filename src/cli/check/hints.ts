// Doubts about what valid identifiers really are. A hint never changes the exit status.
import type { Moment } from '../../engine/layout.js';
import { isPossible } from '../ids/period.js';
import { grouped, toIso } from '../output/text.js';

/** Of random bits, three in four have another variant, and the rest have any version. */
export function randomVersionsHint(kinds: Record<string, number>): string | undefined {
  const versions = Object.entries(kinds).filter(([kind]) => /^v\d/.test(kind));
  const versioned = versions.reduce((sum, [, count]) => sum + count, 0);
  if (versions.length < 2 || !(kinds['other-variant'] > versioned)) return undefined;
  return (
    'the versions look random, so these may be ULIDs that are stored as UUIDs: ' +
    'for their times, pipe idmint convert --to ulid into idmint check'
  );
}

/** `extremes` are the earliest and the latest time, so that one bad row is enough. */
export function impossibleTimeHint(
  kinds: Record<string, number>,
  extremes: (Moment | undefined)[],
): string | undefined {
  const moment = extremes.find((extreme) => extreme && !isPossible(extreme));
  if (!moment) return undefined;
  const start = `values with impossible times, such as ${toIso(moment)},`;
  if (kinds.snowflake) return `${start} may have another --layout`;
  const other =
    Object.keys(kinds).join() === 'ulid' ? 'random UUIDs in base 32' : 'ULIDs stored as UUIDs';
  return `${start} may be ${other}, or have their bytes in another order`;
}

/** Notices Snowflakes that have been through a double, which holds 15 to 17 of their digits. */
export class RoundingWatcher {
  /** The Snowflakes above 2^53, those of them that look rounded, and the zeros at the ends of those. */
  #large = 0;
  #rounded = 0;
  #zeros = 0;

  add(digits: string): void {
    if (Number.isSafeInteger(Number(digits))) return;
    this.#large++;
    // A spreadsheet keeps 15 digits, and JavaScript as many as tell one double from the next.
    if (!digits.endsWith('0')) return;
    if (!/^\d{15}0+$/.test(digits) && String(Number(digits)) !== digits) return;
    this.#rounded++;
    this.#zeros += digits.length - digits.replace(/0+$/, '').length;
  }

  /** Each zero at the end of a real ID has a chance of at most 1 in 5, even if its low bits are clear. */
  hint(): string | undefined {
    const others = this.#large - this.#rounded;
    if (others > this.#rounded || this.#zeros < 6 + others) return undefined;
    return (
      `${grouped(this.#rounded)} of the IDs end in zeros, as if a spreadsheet or JSON has rounded ` +
      'them: export them again, as text'
    );
  }
}
