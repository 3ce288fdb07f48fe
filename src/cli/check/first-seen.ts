// Remembers where each 128-bit value was first seen, in far less room than a `Map` would take.
import { grouped } from '../output/text.js';

/** An entry is the four words of a value, and its place. */
const ENTRY = 5;
const PAGE_BITS = 14;
const PAGE_MASK = 2 ** PAGE_BITS - 1;

/** How many entries are looked up together. A page holds whole batches. */
const BATCH = 128;

const MAX_LOAD = 0.75;
const MAX_BUCKETS = 2 ** 30;

export type OnRepeat = (value: Uint8Array, place: number, firstPlace: number) => void;

/**
 * Entries are appended to pages that never move, at 20 bytes each. An open-addressed index finds
 * them, at 5 to 22 bytes each, and at most 6 more until the outgrown index is collected.
 *
 * A bucket is 0 when free. Otherwise its low bits, which are enough to number the buckets, hold the
 * entry's number plus 1, and the rest hold the top of its hash: most probes then skip the pages.
 */
export class FirstSeen {
  readonly #onRepeat: OnRepeat;
  readonly #pages: Int32Array[] = [];
  /** Empty until the first value that may be a repeat. */
  #buckets = new Int32Array(0);
  #size = 0;
  #expected = 0;

  readonly #queue = new Int32Array(BATCH * ENTRY);
  #queued = 0;
  readonly #hashes = new Int32Array(BATCH);
  readonly #fetched = new Int32Array(BATCH);
  readonly #repeat = new Int32Array(4);
  readonly #repeatBytes = new Uint8Array(this.#repeat.buffer);
  /** Random, so that no list is slow every time. */
  readonly #seed = crypto.getRandomValues(new Int32Array(1))[0];

  /** `onRepeat` hears of each repeat in order, by the next `settle` at the latest. */
  constructor(onRepeat: OnRepeat) {
    this.#onRepeat = onRepeat;
  }

  /** Says that about `count` more values may come, which spares the index half of its growing. */
  expect(count: number): void {
    this.#expected = this.#size + count;
  }

  /** As `add`, for a value that cannot be a repeat. A list of only those never needs the index. */
  addNew(words: Int32Array, place: number): void {
    if (this.#buckets.length === 0) this.#append(words, 0, place);
    else this.add(words, place);
  }

  add(words: Int32Array, place: number): void {
    if (this.#buckets.length === 0) this.#grow();
    const start = this.#queued * ENTRY;
    for (let i = 0; i < 4; i++) this.#queue[start + i] = words[i];
    this.#queue[start + 4] = place;
    if (++this.#queued === BATCH) this.settle();
  }

  /** Looks up all that has been added. */
  settle(): void {
    const count = this.#queued;
    if (count === 0) return;
    this.#queued = 0;
    this.#prefetch(this.#queue, 0, count);
    for (let i = 0; i < count; i++) this.#insert(i * ENTRY, this.#hashes[i]);
    if (this.#size > this.#buckets.length * MAX_LOAD) this.#grow();
  }

  /**
   * Hashes `count` entries, and pulls their buckets into the cache. Nothing in the last loop waits
   * for a load, so the misses overlap. One at a time, they would take most of the run.
   */
  #prefetch(entries: Int32Array, start: number, count: number): void {
    const [buckets, hashes, fetched] = [this.#buckets, this.#hashes, this.#fetched];
    for (let i = 0; i < count; i++) hashes[i] = hashOf(entries, start + i * ENTRY, this.#seed);
    for (let i = 0; i < count; i++) fetched[i] = buckets[hashes[i] & (buckets.length - 1)];
  }

  #insert(from: number, hash: number): void {
    const queue = this.#queue;
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    let at = hash & mask;
    for (; buckets[at] !== 0; at = (at + 1) & mask) {
      if ((buckets[at] ^ hash) & ~mask) continue;
      const entry = (buckets[at] & mask) - 1;
      const page = this.#pages[entry >> PAGE_BITS];
      const start = (entry & PAGE_MASK) * ENTRY;
      let same = 0;
      while (same < 4 && page[start + same] === queue[from + same]) same++;
      if (same < 4) continue;
      for (let i = 0; i < 4; i++) this.#repeat[i] = queue[from + i];
      this.#onRepeat(this.#repeatBytes, queue[from + 4] >>> 0, page[start + 4] >>> 0);
      return;
    }
    this.#append(queue, from, queue[from + 4]);
    buckets[at] = (hash & ~mask) | this.#size;
  }

  #append(words: Int32Array, from: number, place: number): void {
    const start = (this.#size & PAGE_MASK) * ENTRY;
    if (start === 0) this.#pages.push(new Int32Array(ENTRY << PAGE_BITS));
    const page = this.#pages[this.#size >> PAGE_BITS];
    for (let i = 0; i < 4; i++) page[start + i] = words[from + i];
    page[start + 4] = place;
    this.#size++;
  }

  #grow(): void {
    if (this.#size > MAX_BUCKETS * MAX_LOAD) {
      throw new Error(`cannot check more than ${grouped(MAX_BUCKETS * MAX_LOAD)} identifiers`);
    }
    // The rest of the input may be all repeats, so the forecast can only skip one doubling.
    const wanted = Math.max(
      this.#size,
      Math.min(this.#expected, 3 * MAX_LOAD * this.#buckets.length),
    );
    let length = 8 * BATCH; // Leaves room for a batch above the load limit.
    while (length * MAX_LOAD < wanted && length < MAX_BUCKETS) length *= 2;
    const buckets = new Int32Array(length).fill(0); // Reading first would fault each page in twice.
    const mask = buckets.length - 1;
    this.#buckets = buckets;
    for (let first = 0; first < this.#size; first += BATCH) {
      const count = Math.min(BATCH, this.#size - first);
      this.#prefetch(this.#pages[first >> PAGE_BITS], (first & PAGE_MASK) * ENTRY, count);
      for (let i = 0; i < count; i++) {
        const hash = this.#hashes[i];
        let at = hash & mask;
        while (buckets[at] !== 0) at = (at + 1) & mask;
        buckets[at] = (hash & ~mask) | (first + i + 1);
      }
    }
  }
}

/** Every bit must count: neighbouring time-based UUIDs differ in only a few. */
function hashOf(words: Int32Array, start: number, seed: number): number {
  let hash = seed;
  for (let i = 0; i < 4; i++) {
    hash = Math.imul(hash ^ words[start + i], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash;
}
