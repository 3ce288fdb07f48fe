// Reads lists as one, and reports each finding as it comes, so that findings take no memory.
import { WIDTH } from '../../engine/text.js';
import { versionOf } from '../../uuid/read/fields.js';
import { decode } from '../../uuid/read/hex.js';
import type { Identifier } from '../ids/parse.js';
import { nameOf } from '../input/bytes.js';
import { grouped, toIso } from '../output/text.js';
import { diagnose, readInput } from '../reader/input.js';
import type { Settings as ReadSettings } from '../reader/settings.js';
import type { Visitor } from '../reader/sink.js';
import { type Demands, type Unmet, unmetBy, wrongVersion } from './demands.js';
import { scanUuid } from './scan-uuid.js';
import { Tally } from './tally.js';
import type { Order, Trend } from './trend.js';

export interface Position {
  file: string;
  line: number;
}

export type Finding = Position & { text: string } & (
    | { type: 'invalid'; reason: string }
    | { type: 'duplicate'; first: Position }
  );

export interface Sorting {
  order: Order;
  /** The first line that breaks the order. */
  brokenAt?: Position;
}

export interface Summary extends Sorting {
  /** The valid ones, with their duplicates. */
  identifiers: number;
  kinds: Record<string, number>;
  invalid: number;
  duplicates: number;
  /** The empty cells and the NULLs. */
  empty: number;
  time?: Sorting & { earliest: string; latest: string; seconds: number };
  unmet: Unmet[];
}

export interface Settings {
  read(text: string): Identifier;
  input: ReadSettings;
  demands: Demands;
  /** How many findings of each type to report. All are counted. */
  limit: number;
  report(finding: Finding): void;
}

/** A place is kept in 32 bits. */
const MAX_PLACE = 2 ** 32 - 1;

export class Audit {
  readonly #settings: Settings;
  readonly #tally = new Tally((text, place, first) => this.#addDuplicate(text, place, first));
  /** Each file, with the number of lines before it. */
  readonly #files: { file: string; offset: number }[] = [];
  #offset = 0;
  #invalid = 0;
  #duplicates = 0;
  #empty = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async scan(path: string): Promise<void> {
    const file = nameOf(path);
    this.#files.push({ file, offset: this.#offset });
    try {
      const { lines, empties } = await readInput(path, this.#settings.input, this.#visitor(file));
      this.#offset += lines;
      this.#empty += empties;
    } finally {
      this.#tally.settle();
    }
  }

  summary(): Summary {
    const { kinds, byText, byTime, earliest, latest, timed } = this.#tally;
    const { demands } = this.#settings;
    const { order } = demands;
    const identifiers = Object.values(kinds).reduce((sum, count) => sum + count, 0);
    const against = order && (order.byTime ? byTime : byText).firstAgainst(order.sign);
    const againstOrder = against ? this.#positionOf(against) : undefined;
    return {
      identifiers,
      kinds,
      invalid: this.#invalid,
      duplicates: this.#duplicates,
      empty: this.#empty,
      ...this.#sorting(byText),
      time: earliest &&
        latest && {
          earliest: toIso(earliest),
          latest: toIso(latest),
          seconds: ((latest.ms - earliest.ms) * 1e4 + latest.ticks - earliest.ticks) / 1e7,
          ...this.#sorting(byTime),
        },
      unmet: unmetBy(demands, { identifiers, timed, againstOrder }),
    };
  }

  #visitor(file: string): Visitor {
    const { read, input, demands, limit, report } = this.#settings;
    const { version } = demands;
    const tally = this.#tally;
    const uuid = new Uint8Array(tally.uuid.buffer);
    const takesUuids = (input.kind ?? 'uuid') === 'uuid';
    const offset = this.#offset;
    let hasForecast = false;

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
    const fault: Visitor['fault'] = (text, line, reason) => {
      if (++this.#invalid > limit) return;
      tally.settle(); // Duplicates on earlier lines come first.
      report({ type: 'invalid', file, line, text, reason });
    };

    return {
      fault,
      shortcut(lines) {
        // Only the size of a plain list tells how many UUIDs it has.
        if (!hasForecast) tally.expectUuids(lines.size / WIDTH.text);
        hasForecast = true;
        return takesUuids && scanUuid(lines, tally.uuid) && addUuid(lines.number);
      },
      value: (text, line) => {
        if (takesUuids && decode(text, uuid) && addUuid(line)) return;
        let id: Identifier;
        try {
          id = read(text);
        } catch (error) {
          const { message } = error as Error;
          return fault(
            text,
            line,
            this.#invalid < limit ? diagnose(text, message, input) : message,
          );
        }
        const got = 'bytes' in id ? versionOf(id.bytes) : undefined;
        if (version === undefined || got === version) tally.add(id, placeOf(line));
        else fault(text, line, wrongVersion(text, got, version));
      },
    };
  }

  #addDuplicate(text: string, place: number, firstPlace: number): void {
    if (++this.#duplicates > this.#settings.limit) return;
    const first = this.#positionOf(firstPlace);
    this.#settings.report({ type: 'duplicate', ...this.#positionOf(place), text, first });
  }

  #sorting({ order, brokenAt }: Trend): Sorting {
    return { order, brokenAt: brokenAt === 0 ? undefined : this.#positionOf(brokenAt) };
  }

  #positionOf(place: number): Position {
    const { file, offset } = this.#files[this.#files.findLastIndex(({ offset }) => offset < place)];
    return { file, line: place - offset };
  }
}
