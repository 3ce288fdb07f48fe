// All that `check` learns from the valid identifiers: kinds, repeats, order and time span.

import { createHash } from 'node:crypto';
import type { Moment } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { BASE32_LENGTH } from '../../uuid/encode/base32.js';
import { momentOf } from '../../uuid/read/fields.js';
import {
  canonicalText,
  type Identifier,
  momentOfId,
  UUID_KINDS,
  uuidKindOf,
} from '../ids/parse.js';
import { KINDS } from '../ids/patterns.js';
import { FirstSeen, type OnRepeat } from './first-seen.js';
import { RoundingWatcher } from './hints.js';
import { Trend } from './trend.js';

const COUNTED = [...UUID_KINDS, ...Object.keys(KINDS)];

/** A place numbers a line among those of all the files, from 1. */
export class Tally {
  /** Write a UUID here, and then call `addUuid`. */
  readonly uuid = new DataView(new ArrayBuffer(16));
  /** By canonical text, but UUIDs and Snowflakes by value. */
  readonly byText = new Trend();
  readonly byTime = new Trend();
  readonly rounding = new RoundingWatcher();
  earliest: Moment | undefined;
  latest: Moment | undefined;
  /** How many have a time. */
  timed = 0;

  readonly #bytes = new Uint8Array(this.uuid.buffer);
  readonly #words = new Int32Array(this.uuid.buffer);
  readonly #counts = new Float64Array(COUNTED.length);
  /** UUIDs and ULIDs, which encode the same 128 bits. */
  readonly #uuids: FirstSeen;
  /** Snowflakes, and the other kinds by 128 bits of their SHA-256, so that length costs nothing. */
  readonly #digests: FirstSeen;
  readonly #lastUuid = new Uint8Array(16);
  readonly #lastWords = new Int32Array(this.#lastUuid.buffer);
  #last: string | Uint8Array | undefined;
  #lastMoment: Moment | undefined;
  /** The text of what is being looked up, unless that is a batch of UUIDs. */
  #asWritten: string | undefined;
  #prefix = { text: '', digest: digestOf('') };

  /** `onDuplicate` hears of each in order, by the next `settle` at the latest. */
  constructor(onDuplicate: (text: string, place: number, firstPlace: number) => void) {
    const onRepeat: OnRepeat = (value, place, first) =>
      onDuplicate(this.#asWritten ?? toText(value), place, first);
    this.#uuids = new FirstSeen(onRepeat);
    this.#digests = new FirstSeen(onRepeat);
  }

  /** How many there are of each kind that occurs. */
  get kinds(): Record<string, number> {
    const counts = COUNTED.map((kind, index) => [kind, this.#counts[index]] as const);
    return Object.fromEntries(counts.filter(([, count]) => count > 0));
  }

  add(id: Identifier, place: number): void {
    if (id.kind === 'uuid') {
      this.#bytes.set(id.bytes);
      this.addUuid(place);
      return;
    }
    this.settle();
    const text = canonicalText(id);
    this.#counts[COUNTED.indexOf(id.kind)]++;
    const sortKey = id.kind === 'snowflake' ? text.padStart(20, '0') : text;
    this.byText.step(this.#signTo(sortKey), place);
    this.#last = sortKey;
    const moment = momentOfId(id);
    if (moment) this.#addMoment(moment, place);
    if (id.kind === 'snowflake') this.rounding.add(text);

    if (id.kind === 'snowflake') new BigUint64Array(this.uuid.buffer).fill(BigInt(text));
    else this.#bytes.set('bytes' in id ? id.bytes : digestOf(text));
    if (id.kind === 'typeid') this.#mixIn(text.slice(0, -BASE32_LENGTH));
    const seen = id.kind === 'ulid' ? this.#uuids : this.#digests;
    this.#asWritten = text;
    seen.add(this.#words, place);
    seen.settle();
    this.#asWritten = undefined;
  }

  /** As `add`, for the value in `uuid`. */
  addUuid(place: number): void {
    const uuid = this.#bytes;
    this.#counts[uuidKindOf(uuid)]++;
    const moment = momentOf(uuid);
    if (moment) this.#addMoment(moment, place);

    // While a list stays sorted, only a neighbour can be a duplicate.
    const hasMoved = this.byText.brokenAt === 0 && this.#stepToUuid(place);
    if (hasMoved && this.byText.brokenAt === 0) this.#uuids.addNew(this.#words, place);
    else this.#uuids.add(this.#words, place);
  }

  expectUuids(count: number): void {
    this.#uuids.expect(count);
  }

  settle(): void {
    this.#uuids.settle();
  }

  /** Makes `uuid` a digest of a whole TypeID, at the cost of one hash for a run of one prefix. */
  #mixIn(prefix: string): void {
    if (prefix !== this.#prefix.text) this.#prefix = { text: prefix, digest: digestOf(prefix) };
    for (let i = 0; i < 16; i++) this.#bytes[i] ^= this.#prefix.digest[i];
  }

  /** Follows the order to `uuid`, and says whether it differs from the identifier before it. */
  #stepToUuid(place: number): boolean {
    const last = this.#last;
    const sign =
      last === this.#lastUuid ? compare(this.#bytes, last) : this.#signTo(toText(this.#bytes));
    this.byText.step(sign, place);
    for (let i = 0; i < 4; i++) this.#lastWords[i] = this.#words[i];
    this.#last = this.#lastUuid;
    return sign !== 0 || last === undefined;
  }

  #signTo(text: string): number {
    const last = this.#last instanceof Uint8Array ? toText(this.#last) : (this.#last ?? text);
    return text === last ? 0 : text > last ? 1 : -1;
  }

  #addMoment(moment: Moment, place: number): void {
    const last = this.#lastMoment;
    const sign = last ? compareMoments(moment, last) : 0;
    this.byTime.step(sign, place);
    this.timed++;
    this.#lastMoment = moment;
    if (!this.earliest || (sign < 0 && compareMoments(moment, this.earliest) < 0)) {
      this.earliest = moment;
    }
    if (!this.latest || (sign > 0 && compareMoments(moment, this.latest) > 0)) this.latest = moment;
  }
}

function digestOf(text: string): Uint8Array {
  return createHash('sha256').update(text).digest().subarray(0, 16);
}

/** The library's `compare` checks its arguments, which costs more than this loop. */
function compare(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < 16; i++) if (a[i] !== b[i]) return a[i] > b[i] ? 1 : -1;
  return 0;
}

function compareMoments(a: Moment, b: Moment): number {
  if (a.ms !== b.ms) return a.ms > b.ms ? 1 : -1;
  return Math.sign(a.ticks - b.ticks);
}
