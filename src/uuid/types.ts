// The types that the `uuid` package exports, under its names.

/** A UUID as text or as 16 bytes. */
export type UUIDTypes<Bytes extends Uint8Array = Uint8Array> = string | Bytes;

/** Bytes that are not backed by shared memory. Written so that TypeScript before 5.7 reads it. */
export type NonSharedArrayBuffer = ReturnType<typeof Uint8Array.of>;

/** The options of `v4`. */
export type Version4Options = {
  /** 16 bytes to use in place of fresh random ones. They are left unchanged. */
  random?: Uint8Array;
  /** Returns 16 such bytes. It is called only when `random` is absent. */
  rng?: () => Uint8Array;
};

/** The options of `v1`. `msecs`, `nsecs`, `random` and `rng` leave uniqueness to the caller. */
export type Version1Options = Version4Options & {
  /** The node, as 6 bytes. */
  node?: Uint8Array;
  /** The clock sequence: its low 14 bits. A fixed one gives up protection from clock steps. */
  clockseq?: number;
  /** The time, in Unix milliseconds. */
  msecs?: number;
  /** The 100 ns ticks after that millisecond starts. 10,000 of them make the next one. */
  nsecs?: number;
  /** @deprecated Internal to the `uuid` package, and ignored here. */
  _v6?: boolean;
};

/** The options of `v6`. */
export type Version6Options = Version1Options;

/** The options of `v7`. Each of them leaves uniqueness and order to the caller. */
export type Version7Options = Version4Options & {
  /** The time, in Unix milliseconds. */
  msecs?: number;
  /** Its low 32 bits follow the time. */
  seq?: number;
};
