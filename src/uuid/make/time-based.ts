// v1, v6 and v7. A plain call goes straight to the engine; the rest of this file serves options.
import { writeGregorian, writeV7 } from '../../engine/layout.js';
import * as series from '../../engine/series.js';
import type { Engine, GeneratorOf } from '../../engine/types.js';
import { isBytes, outOfRange, wrongType } from '../../errors.js';
import { deliver, givenRandom, isNumberList, isNumeric } from '../arguments.js';
import { field } from '../read/fields.js';
import { toMoment, toMs } from '../time.js';
import type { Version1Options, Version7Options } from '../types.js';
import type { Generate, WithDate } from './signatures.js';

type Generator = GeneratorOf<never>;
type FillRandom = Engine['fillRandom'];
type GregorianOptions = WithDate<Version1Options>;
type V7Options = WithDate<Version7Options>;

/** The type of `v1`. */
export type V1 = Generate<GregorianOptions>;
/** The type of `v6`. */
export type V6 = Generate<GregorianOptions>;
/** The type of `v7`. */
export type V7 = Generate<V7Options>;

// Three functions rather than one factory: each call site then sees one target, and is inlined.

export function bindV1(generator: () => GeneratorOf<'v1'>, fillRandom: FillRandom): V1 {
  return ((options?: GregorianOptions, buffer?: unknown, offset?: unknown) => {
    if (options && setsGregorian(options)) {
      return deliver(buildGregorian(1, generator(), fillRandom, options), buffer, offset);
    }
    return buffer ? deliver(generator().next(series.V1), buffer, offset) : generator().v1();
  }) as V1;
}

export function bindV6(generator: () => GeneratorOf<'v6'>, fillRandom: FillRandom): V6 {
  return ((options?: GregorianOptions, buffer?: unknown, offset?: unknown) => {
    if (options && setsGregorian(options)) {
      return deliver(buildGregorian(6, generator(), fillRandom, options), buffer, offset);
    }
    return buffer ? deliver(generator().next(series.V6), buffer, offset) : generator().v6();
  }) as V6;
}

export function bindV7(generator: () => GeneratorOf<'v7'>, fillRandom: FillRandom): V7 {
  return ((options?: V7Options, buffer?: unknown, offset?: unknown) => {
    if (options && setsV7(options)) {
      return deliver(buildV7(generator(), fillRandom, options), buffer, offset);
    }
    return buffer ? deliver(generator().next(series.V7), buffer, offset) : generator().v7();
  }) as V7;
}

function setsGregorian({ random, rng, msecs, nsecs, clockseq, node }: GregorianOptions): boolean {
  return (random ?? rng ?? msecs ?? nsecs ?? clockseq ?? node) != null;
}

function setsV7({ random, rng, msecs, seq }: V7Options): boolean {
  return (random ?? rng ?? msecs ?? seq) != null;
}

/** The UUID being built. The caller's `rng` and `clock` may make UUIDs too, so they run first. */
const uuid = /* @__PURE__ */ new Uint8Array(16);

function buildGregorian(
  version: 1 | 6,
  generator: Generator,
  fillRandom: FillRandom,
  options: GregorianOptions,
): Uint8Array {
  const random = givenRandom(options);
  const { msecs, nsecs, clockseq, node } = options;
  const sequence = clockseq == null ? undefined : toLowBits('clockseq', clockseq) & 0x3fff;
  const address = node == null ? undefined : toAddress(node);

  if (random || msecs != null || nsecs != null) {
    const ms = msecs == null ? now(generator) : givenMs(msecs, version);
    const moment = toMoment(ms, nsecs ?? 0);
    const bytes = seed(random, generator.fillRandom ?? fillRandom);
    uuid[10] |= 0x01; // The multicast bit marks the node as no network card's.
    writeGregorian(uuid, 0, version, moment, (bytes[8] << 8) | bytes[9]);
  } else if (version === 1) {
    uuid.set(generator.next(address ? series.V1_ANY_NODE : series.V1));
  } else {
    uuid.set(generator.next(address || sequence !== undefined ? series.V6_ANY_NODE : series.V6));
  }

  if (sequence !== undefined) {
    uuid[8] = 0x80 | (sequence >> 8);
    uuid[9] = sequence;
  }
  if (address) for (let i = 0; i < 6; i++) uuid[10 + i] = address[i] ?? 0;
  return uuid;
}

function buildV7(generator: Generator, fillRandom: FillRandom, options: V7Options): Uint8Array {
  const random = givenRandom(options);
  const { msecs, seq } = options;
  const counter = seq == null ? undefined : toLowBits('seq', seq);

  if (!random && msecs == null && counter === undefined) return generator.next(series.V7);

  const ms = msecs == null ? now(generator) : givenMs(msecs, 7);
  const bytes = seed(random, generator.fillRandom ?? fillRandom);
  // Without a `seq`, the 31 random bits that `uuid` takes.
  const drawn = ((bytes[6] & 0x7f) << 24) | (bytes[7] << 16) | (bytes[8] << 8) | bytes[9];
  writeV7(uuid, 0, ms, counter ?? drawn);
  return uuid;
}

function toAddress(node: unknown): ArrayLike<number> {
  if (isBytes(node)) return node;
  if (isNumberList(node)) return Array.from(node); // Now, since its getters may make UUIDs too.
  throw wrongType('node', 'a Uint8Array', node);
}

/** The low 32 bits of a number's whole part. Programs pass negative ones, and count on past the end. */
function toLowBits(name: string, value: unknown): number {
  if (isNumeric(value)) return (value as number) >>> 0;
  throw (typeof value === 'number' ? outOfRange : wrongType)(name, 'a finite number', value);
}

/** Beside a number or a `Date`, `uuid` reads a date library's object, and in v7 alone a string. */
function givenMs(msecs: unknown, version: 1 | 6 | 7): number {
  const value = typeof msecs === 'object' ? msecs?.valueOf?.() : msecs;
  const isTime = typeof value === 'number' || (version === 7 && isNumeric(value));
  return toMs('msecs', isTime ? Number(value) : msecs, version);
}

/** The millisecond of the generator's own clock, which may be the caller's rather than `Date`'s. */
function now(generator: Generator): number {
  return field(generator.next(series.V7), 0, 6);
}

/** Starts the UUID as the caller's random bytes, or else as fresh ones, and returns them. */
function seed(random: ArrayLike<number> | undefined, fillRandom: FillRandom): ArrayLike<number> {
  if (random) for (let i = 0; i < 16; i++) uuid[i] = random[i];
  else fillRandom(uuid);
  return random ?? uuid;
}
