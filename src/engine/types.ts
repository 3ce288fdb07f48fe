import type { PlainSeries, Series } from './series.js';

/** How `fill` writes each UUID: as 16 bytes, or as 36 characters and a newline. */
export type Format = 'bytes' | 'text';

/** Which engine, state and node a generator uses. */
export interface Status {
  engine: 'native' | 'pure';
  /** Whether other threads and processes, even new ones, draw from the same counters. */
  shared: boolean;
  /**
   * Among whom v6 and v7 sort in the order of their calls.
   *
   * - `'machine'`: all who share the segment, by construction.
   * - `'clock'`: this thread by construction, and others as far as a fine clock tells calls apart.
   * - `'thread'`: this thread alone.
   */
  order: 'machine' | 'clock' | 'thread';
  /** The node of v1, as `aa:bb:cc:dd:ee:ff`. Random nodes count up from it in the low 6 bits. */
  node: string;
  nodeSource: 'hardware' | 'given' | 'random';
  /** Why something fell back: the engine, the sharing, the store or the node. It also shows a mock. */
  reason?: string;
}

/** What a generator asks of an engine, already checked. */
export interface Settings {
  node: 'auto' | 'hardware' | 'random' | Uint8Array;
  order: 'machine' | 'thread';
  /** `true` demands shared state, `false` refuses it, and `undefined` takes it where it can. */
  shared?: boolean;
  stateDir: string | undefined;
  /** Whole Unix milliseconds. Makes the state the generator's own. */
  clock?: () => number;
}

/** Makes time-based UUIDs: one set of settings, on one segment, with one node. */
export interface Generator {
  v1(): string;
  v6(): string;
  v7(): string;
  /** A v7, encoded as a ULID. */
  ulid(): string;
  /** A v7, encoded as a TypeID. `prefix` is valid, and may be empty. */
  typeid(prefix: string): string;
  /** One UUID as 16 bytes, which must be read before the next call. */
  next(series: Series): Uint8Array;
  /** Writes `count` UUIDs from `offset` on. The caller has checked that they fit. */
  write(series: PlainSeries, out: Uint8Array, offset: number, count: number, format: Format): void;
  /** Chooses the node if that has not happened yet, so it throws when a demand cannot be met. */
  status(): Status;
  /** The paths of the state files in use. */
  files(): { segment?: string; store?: string };
  close(): void;
  /** Only a mock's generator has these two, which then take the place of the engine's. */
  fillRandom?: Engine['fillRandom'];
  writeV4?: Engine['writeV4'];
}

/** The part of a generator that serves `v1`, `v6` or `v7`, with or without options. */
export type GeneratorOf<Version extends 'v1' | 'v6' | 'v7'> = Pick<
  Generator,
  Version | 'next' | 'fillRandom'
>;

/**
 * What `#engine` has beside `Engine`: the generator behind the top-level functions, and parts of it.
 * A function asks for the part that it needs, so that a bundle for a browser can leave out the rest.
 */
export interface Defaults {
  defaultGenerator(): Generator;
  defaultV1(): GeneratorOf<'v1'>;
  defaultV6(): GeneratorOf<'v6'>;
  /** Its `next` serves only the series V7. */
  defaultV7(): GeneratorOf<'v7'>;
  defaultUlid(): Pick<Generator, 'ulid'>;
  defaultTypeid(): Pick<Generator, 'typeid'>;
}

/** What a shared Snowflake worker asks of an engine, already checked. */
export interface CounterSettings {
  // The layout.
  epoch: number;
  tickMs: number;
  timeBits: number;
  workerBits: number;
  sequenceBits: number;
  workerLast: boolean;
  worker: number;
  // The rules of src/snowflake/span.ts.
  maxLeadMs: number;
  spanMs: number;
  dueWithMs: number;
  /** The start of the names of its files. */
  name: string;
  stateDir: string | undefined;
}

/** The counter of a Snowflake worker. A call that yields nothing needs a renewal first. */
export interface SharedCounter {
  nextText(): string | undefined;
  nextBigInt(): bigint | undefined;
  /**
   * Joins the counter and its span and, with `movesMark`, lengthens the span if that is due. Returns
   * the tick of the next ID, and the clock's reading.
   */
  renew(options: { movesMark: boolean }): { tick: number; nowMs: number };
  close(): void;
}

/** The machine's IEEE 802 address. */
export interface HardwareAddress {
  address: Uint8Array;
  /** Why another machine or container may have it too. Absent when it can be trusted. */
  doubt?: string;
}

/**
 * The one interface that makes bits. Engines are modules rather than objects, so that a bundler
 * keeps only the functions that a program uses. They trust their arguments.
 */
export interface Engine {
  open(settings: Settings): Generator;
  /** Throws where a counter cannot be shared. */
  openCounter(settings: CounterSettings): SharedCounter;
  v4(): string;
  /** A v4 as 16 bytes, which must be read before the next call. */
  nextV4(): Uint8Array;
  writeV4(out: Uint8Array, offset: number, count: number, format: Format): void;
  /** Fills `out`, of at most 256 bytes, from the same CSPRNG as v4. */
  fillRandom(out: Uint8Array): void;
  /** A string `name` is well formed, and is hashed as UTF-8. `namespace` has 16 bytes. */
  v3(name: string | Uint8Array, namespace: Uint8Array): string;
  v5(name: string | Uint8Array, namespace: Uint8Array): string;
  /** The real-time clock, in nanoseconds since 1970, as finely as the engine can read it. */
  now(): bigint;
  hardwareAddress(): HardwareAddress | undefined;
}
