// All that `check` learns from the valid identifiers: kinds, repeats, order and time span.
import { createHash } from 'node:crypto';
import type { Moment } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { canonical } from '../../so-guid/index.js';
import { momentOf, versionOf } from '../../uuid/read/fields.js';
import type { Identifier } from '../identifier.js';
import { FirstSeen } from './first-seen.js';
import { Trend } from './trend.js';

/** The versions come first, so that a version is its own index. */
const KINDS = [
  ...Array.from({ length: 16 }, (_, version) => `v${version}`),
  ...['nil', 'max', 'other-variant', 'oid', 'ula', 'key'],
];
const [NIL, MAX, OTHER_VARIANT] = [16, 17, 18];

/** A place numbers a line among those of all the files, from 1. */
export class Tally {
  /** Write a UUID here, and then call `addUuid`. */
  readonly uuid = new DataView(new ArrayBuffer(16));
  /** By canonical text, which for UUIDs is by value. */
  readonly byText = new Trend();
  readonly byTime = new Trend();
  earliest: Moment | undefined;
  latest: Moment | undefined;

  readonly #bytes = new Uint8Array(this.uuid.buffer);
  readonly #words = new Int32Array(this.uuid.buffer);
  readonly #counts = new Float64Array(KINDS.length);
  readonly #uuids: FirstSeen;
  /** The other kinds, by 128 bits of their SHA-256, so that length costs nothing. */
  readonly #digests: FirstSeen;
  readonly #lastUuid = new Uint8Array(16);
  readonly #lastWords = new Int32Array(this.#lastUuid.buffer);
  #last: string | Uint8Array | undefined;
  #lastMoment: Moment | undefined;

  /** `onDuplicate` hears of each in order, by the next `settle` at the latest. */
  constructor(onDuplicate: (text: string, place: number, firstPlace: number) => void) {
    this.#uuids = new FirstSeen((uuid, place, first) => onDuplicate(toText(uuid), place, first));
    this.#digests = new FirstSeen((_, place, first) => onDuplicate(`${this.#last}`, place, first));
  }

  /** How many there are of each kind that occurs. */
  get kinds(): Record<string, number> {
    const counts = KINDS.map((kind, index) => [kind, this.#counts[index]] as const);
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
    this.#counts[KINDS.indexOf(id.kind)]++;
    this.byText.step(this.#signTo(text), place);
    this.#last = text;
    this.#bytes.set(createHash('sha256').update(text).digest().subarray(0, 16));
    this.#digests.add(this.#words, place);
    this.#digests.settle(); // At once, while the text is known.
  }

  /** As `add`, for the value in `uuid`. */
  addUuid(place: number): void {
    const uuid = this.#bytes;
    this.#counts[versionOf(uuid) ?? kindWithoutVersion(uuid)]++;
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
    this.#lastMoment = moment;
    if (!this.earliest || (sign < 0 && compareMoments(moment, this.earliest) < 0)) {
      this.earliest = moment;
    }
    if (!this.latest || (sign > 0 && compareMoments(moment, this.latest) > 0)) this.latest = moment;
  }
}

/** The one spelling that equal identifiers share. No two kinds have one in common. */
function canonicalText(id: Exclude<Identifier, { kind: 'uuid' }>): string {
  if (id.kind === 'oid') return id.text;
  if (id.kind === 'ula') {
    const { address, prefixLength = 128 } = id.address;
    return prefixLength === 128 ? address : `${address}/${prefixLength}`;
  }
  return id.info.family === 'km' ? (canonical(id.info.text) as string) : id.info.text;
}

function kindWithoutVersion(uuid: Uint8Array): number {
  if (uuid.every((byte) => byte === 0x00)) return NIL;
  return uuid.every((byte) => byte === 0xff) ? MAX : OTHER_VARIANT;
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
