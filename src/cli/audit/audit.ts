// Reads lists as one, and reports each finding as it comes, so that findings take no memory.
import { WIDTH } from '../../engine/text.js';
import type { Identifier } from '../identifier.js';
import { diagnose, unwrap } from '../io/entries.js';
import type { Lines } from '../io/lines.js';
import { say } from '../io/output.js';
import { grouped, toIso } from '../text.js';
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
  time?: Sorting & { earliest: string; latest: string; seconds: number };
}

export interface Settings {
  read(text: string): Identifier;
  /** Whether lines may be UUIDs. */
  takesUuids: boolean;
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

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  scan(lines: Lines): void {
    this.#files.push({ file: lines.name, offset: this.#offset });
    this.#tally.expectUuids(lines.size / WIDTH.text);
    try {
      this.#readAll(lines);
    } finally {
      this.#tally.settle();
    }
    this.#offset += lines.number;
  }

  summary(): Summary {
    const { kinds, byText, byTime, earliest, latest } = this.#tally;
    return {
      identifiers: Object.values(kinds).reduce((sum, count) => sum + count, 0),
      kinds,
      invalid: this.#invalid,
      duplicates: this.#duplicates,
      ...this.#sorting(byText),
      time: earliest &&
        latest && {
          earliest: toIso(earliest),
          latest: toIso(latest),
          seconds: ((latest.ms - earliest.ms) * 1e4 + latest.ticks - earliest.ticks) / 1e7,
          ...this.#sorting(byTime),
        },
    };
  }

  #readAll(lines: Lines): void {
    const { takesUuids } = this.#settings;
    const tally = this.#tally;
    const invalidBefore = this.#invalid;
    let isFirst = true;

    while (lines.next()) {
      if (lines.isSkipped) continue;
      const place = this.#offset + lines.number;
      if (place > MAX_PLACE) throw new Error(`cannot check more than ${grouped(MAX_PLACE)} lines`);

      if (takesUuids && scanUuid(lines, tally.uuid)) {
        tally.addUuid(place);
      } else {
        const id = this.#parse(lines, isFirst);
        if (!id) continue;
        tally.add(id, place);
      }
      isFirst = false;
    }
    if (isFirst && this.#invalid === invalidBefore) say(`${lines.name} has no identifiers`);
  }

  /** The identifier on the current line, unless that is blank or invalid. */
  #parse(lines: Lines, isFirst: boolean): Identifier | undefined {
    const { read, limit, report } = this.#settings;
    const text = unwrap(lines.text());
    try {
      return text === '' ? undefined : read(text);
    } catch (error) {
      if (++this.#invalid > limit) return undefined;
      this.#tally.settle(); // Duplicates on earlier lines come first.
      const reason = diagnose(lines, text, (error as Error).message, isFirst);
      report({ type: 'invalid', file: lines.name, line: lines.number, text, reason });
      return undefined;
    }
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
