// Reads lists as one, and reports each finding as it comes, so that findings take no memory.

import { WIDTH } from '../../engine/text.js';
import { versionOf } from '../../uuid/read/fields.js';
import { decode } from '../../uuid/read/hex.js';
import { BadValue } from '../failure.js';
import type { Identifier } from '../ids/parse.js';
import { nameOf } from '../input/bytes.js';
import { grouped, toIso } from '../output/text.js';
import type { Sink } from '../reader/account/sink.js';
import type { ReadOptions } from '../reader/detect/options.js';
import { readInput } from '../reader/read.js';
import { type Demands, unmetBy, wrongVersion } from './demands.js';
import { impossibleTimeHint, randomVersionsHint } from './hints.js';
import type { Finding, Position, Sorting, Summary } from './results.js';
import { scanUuid } from './scan-uuid.js';
import { Tally } from './tally.js';
import type { Trend } from './trend.js';

interface AuditOptions {
  read(text: string): Identifier;
  input: ReadOptions;
  demands: Demands;
  /** How many findings of each type to report. All are counted. */
  limit: number;
  report(finding: Finding): void;
}

/** A place is kept in 32 bits. */
const MAX_PLACE = 2 ** 32 - 1;

export class Audit {
  readonly #options: AuditOptions;
  readonly #tally = new Tally((text, place, first) => this.#addDuplicate(text, place, first));
  /** Each file, with the number of lines before it. */
  readonly #files: { file: string; offset: number }[] = [];
  #offset = 0;
  #invalid = 0;
  #duplicates = 0;
  #empty = 0;

  constructor(options: AuditOptions) {
    this.#options = options;
  }

  async scan(path: string): Promise<void> {
    const file = nameOf(path);
    this.#files.push({ file, offset: this.#offset });
    try {
      const { lines, empties } = await readInput(path, this.#options.input, this.#sinkFor(file));
      this.#offset += lines;
      this.#empty += empties;
    } finally {
      this.#tally.settle();
    }
  }

  summary(): Summary {
    const { kinds, byText, byTime, earliest, latest, timed, rounding } = this.#tally;
    const { demands } = this.#options;
    const { order } = demands;
    const identifiers = Object.values(kinds).reduce((sum, count) => sum + count, 0);
    const against = order && (order.byTime ? byTime : byText).firstAgainst(order.sign);
    const againstOrder = against ? this.#positionOf(against) : undefined;
    const areUlids = randomVersionsHint(kinds);
    const hints = [areUlids ?? impossibleTimeHint(kinds, [latest, earliest]), rounding.hint()];
    return {
      identifiers,
      kinds,
      invalid: this.#invalid,
      duplicates: this.#duplicates,
      empty: this.#empty,
      ...this.#sorting(byText),
      time: areUlids
        ? undefined
        : earliest &&
          latest && {
            earliest: toIso(earliest),
            latest: toIso(latest),
            seconds: ((latest.ms - earliest.ms) * 1e4 + latest.ticks - earliest.ticks) / 1e7,
            ...this.#sorting(byTime),
          },
      unmet: unmetBy(demands, { identifiers, timed, againstOrder }),
      hint: hints.filter(Boolean).join('; ') || undefined,
    };
  }

  #sinkFor(file: string): Sink {
    const { read, input, demands, limit, report } = this.#options;
    const { version } = demands;
    const tally = this.#tally;
    const uuid = new Uint8Array(tally.uuid.buffer);
    const takesUuids = (input.kind ?? 'uuid') === 'uuid';
    const offset = this.#offset;

    const placeOf = (line: number): number => {
      if (offset + line <= MAX_PLACE) return offset + line;
      throw new Error(`cannot check more than ${grouped(MAX_PLACE)} lines`);
    };
    /** Counts the UUID that a fast path has put in `uuid`, unless its version is a finding. */
    const addUuid = (line: number): boolean => {
      if (version !== undefined && versionOf(uuid) !== version) return false;
      tally.addUuid(placeOf(line));
      return true;
    };

    return {
      begin({ format }, lines) {
        // Only the size of a plain list shows how many UUIDs it may have.
        if (format === 'list') tally.expectUuids(lines.input.size / WIDTH.text);
      },
      shortcut: takesUuids
        ? (lines, start, end) => scanUuid(lines, start, end, tally.uuid) && addUuid(lines.number)
        : undefined,
      value(text, line) {
        if (takesUuids && decode(text, uuid) && addUuid(line)) return;
        const id = read(text);
        const got = 'bytes' in id ? versionOf(id.bytes) : undefined;
        if (version !== undefined && got !== version) {
          throw new BadValue(wrongVersion(text, got, version));
        }
        tally.add(id, placeOf(line));
      },
      fault: ({ text, line, reason }) => {
        if (++this.#invalid > limit) return;
        tally.settle(); // Duplicates on earlier lines come first.
        report({ type: 'invalid', file, line, text, reason });
      },
    };
  }

  #addDuplicate(text: string, place: number, firstPlace: number): void {
    if (++this.#duplicates > this.#options.limit) return;
    const first = this.#positionOf(firstPlace);
    this.#options.report({ type: 'duplicate', ...this.#positionOf(place), text, first });
  }

  #sorting({ order, brokenAt }: Trend): Sorting {
    return { order, brokenAt: brokenAt === 0 ? undefined : this.#positionOf(brokenAt) };
  }

  #positionOf(place: number): Position {
    const { file, offset } = this.#files[this.#files.findLastIndex(({ offset }) => offset < place)];
    return { file, line: place - offset };
  }
}
