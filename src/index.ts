// The `idmint` entry point: the UUID functions, on the best engine that loads.
import * as engine from '#engine';
import type { Status } from './engine/types.js';
import { type Backfill, openBackfill } from './uuid/make/backfill.js';
import { defaultGenerator as generator } from './uuid/make/default-generator.js';
import { bindFill } from './uuid/make/fill.js';
import { openGenerator, type UuidGenerator } from './uuid/make/generator.js';
import { bindNameBased } from './uuid/make/name-based.js';
import type { GeneratorOptions } from './uuid/make/settings.js';
import { bindV1, bindV6, bindV7 } from './uuid/make/time-based.js';
import { bindV4 } from './uuid/make/v4.js';

export * from './uuid/index.js';

/** Makes a UUID of the time and a node, which on the native engine may be the hardware address. */
export const v1 = /* @__PURE__ */ bindV1(generator, engine.fillRandom);

/** Makes the UUID of a name in a namespace, with MD5. */
export const v3 = /* @__PURE__ */ bindNameBased(engine.v3);

/** Makes a random UUID. */
export const v4 = /* @__PURE__ */ bindV4(engine.v4, engine.nextV4);

/** Makes the UUID of a name in a namespace, with SHA-1. */
export const v5 = /* @__PURE__ */ bindNameBased(engine.v5);

/** Makes a UUID with the fields of v1 that sorts by time, on a random node. */
export const v6 = /* @__PURE__ */ bindV6(generator, engine.fillRandom);

/** Makes a UUID of the Unix time, a counter and random bits, which sorts by time. */
export const v7 = /* @__PURE__ */ bindV7(generator, engine.fillRandom);

/** Fills a buffer with new UUIDs, as bytes or as lines of text. */
export const fill = /* @__PURE__ */ bindFill(generator, engine.writeV4);

/**
 * Makes a function from a time to a v7, for giving old rows new keys. Each v7 has exactly the
 * millisecond asked for, in whatever order the times come, and those of one millisecond rise.
 */
export function createBackfill(): Backfill {
  return openBackfill(engine.fillRandom);
}

/**
 * Makes a generator with its own node, order, state folder or clock. Its `clock` cannot date old
 * rows, since order wins over a clock that goes back: `createBackfill` does that.
 */
export function createGenerator(options?: GeneratorOptions): UuidGenerator {
  return openGenerator(
    { open: engine.open, writeV4: engine.writeV4, fillRandom: engine.fillRandom },
    options,
  );
}

/** Which engine, state and node the top-level functions use, and why. */
export function status(): Status {
  return generator().status();
}
