// The `idmint` entry point: the UUID functions, on the best engine that loads.
import * as engine from '#engine';
import { mockable } from './engine/mock.js';
import type { Status } from './engine/types.js';
import { type Backfill, mockableBackfill } from './uuid/make/backfill.js';
import { defaultGenerator as generator } from './uuid/make/default-generator.js';
import { bindFill } from './uuid/make/fill.js';
import { openGenerator, type UuidGenerator } from './uuid/make/generator.js';
import { bindNameBased } from './uuid/make/name-based.js';
import type { GeneratorOptions } from './uuid/make/settings.js';
import { bindV1, bindV6, bindV7 } from './uuid/make/time-based.js';
import { bindV4 } from './uuid/make/v4.js';

export * from './uuid/index.js';

/**
 * Returns a new UUID of the time and a node, which may be this machine's hardware address.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad option, buffer or offset.
 */
export const v1 = /* @__PURE__ */ bindV1(
  /* @__PURE__ */ mockable(engine.defaultV1),
  engine.fillRandom,
);

/**
 * Returns the UUID of a name in a namespace, with MD5. Prefer `v5`, unless it must match others.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_INVALID_UUID` for a bad name or namespace.
 */
export const v3 = /* @__PURE__ */ bindNameBased(engine.v3);

/**
 * Returns a new UUID of 122 random bits.
 * @throws `IDMINT_NO_RANDOMNESS` if `crypto` is missing or broken, and for bad arguments as `v7` does.
 * @example
 * v4(); // such as '919108f7-52d1-4320-9bac-f847db4148a8'
 */
export const v4 = /* @__PURE__ */ bindV4(engine.v4, engine.nextV4);

/**
 * Returns the UUID of a name in a namespace, with SHA-1.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_INVALID_UUID` for a bad name or namespace.
 * @example
 * v5('www.example.com', v5.DNS); // => '2ed6657d-e927-568b-95e1-2665a8aea6a2'
 */
export const v5 = /* @__PURE__ */ bindNameBased(engine.v5);

/**
 * Returns a new UUID with the fields of v1, on a random node, that sorts by time.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad option, buffer or offset.
 */
export const v6 = /* @__PURE__ */ bindV6(
  /* @__PURE__ */ mockable(engine.defaultV6),
  engine.fillRandom,
);

/**
 * Returns a new UUID of the Unix time, a counter and random bits, which sorts after those before it.
 * As a callback, write `() => v7()`, or the caller's arguments are taken for options.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad option, buffer or offset.
 * @example
 * v7() < v7(); // => true
 */
export const v7 = /* @__PURE__ */ bindV7(
  /* @__PURE__ */ mockable(engine.defaultV7),
  engine.fillRandom,
);

/**
 * Returns how many new UUIDs it has written into a buffer, as bytes or as lines of text.
 * @throws `IDMINT_OUT_OF_RANGE` if not one fits, and `IDMINT_INVALID_ARGUMENT`.
 * @example
 * fill(7, new Uint8Array(16 * 1000)); // => 1000
 */
export const fill = /* @__PURE__ */ bindFill(generator, engine.writeV4);

/**
 * Returns a function from a time to a v7, for giving old rows new keys. Each v7 has exactly the
 * millisecond asked for, in whatever order the times come, and those of one millisecond rise.
 * @throws Nothing itself. The function throws `IDMINT_OUT_OF_RANGE` for a time that no v7 has.
 * @example
 * createBackfill()(new Date('2024-02-01')).slice(0, 13); // => '018d61f7-1800'
 */
export function createBackfill(): Backfill {
  return mockableBackfill(engine.fillRandom);
}

/**
 * Returns a generator with its own node, order, state folder or clock. Its `clock` cannot date old
 * rows, since order wins over a clock that goes back: `createBackfill` does that.
 * @throws `IDMINT_INVALID_ARGUMENT` for a bad option; `IDMINT_NOT_SHARED` or
 * `IDMINT_NO_HARDWARE_ADDRESS` when `shared: true` or `node: 'hardware'` cannot be had.
 * @example
 * createGenerator({ node: 'random' }).status().nodeSource; // => 'random'
 */
export function createGenerator(options?: GeneratorOptions): UuidGenerator {
  return openGenerator(
    { open: engine.open, writeV4: engine.writeV4, fillRandom: engine.fillRandom },
    options,
  );
}

/**
 * Returns which engine, order, state and node the top-level functions have, and why.
 * @throws For a bad `IDMINT_` variable, or one whose demand cannot be met.
 * @example
 * const isHealthy = status().order === 'machine';
 */
export function status(): Status {
  return generator().status();
}
