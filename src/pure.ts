// The `idmint/pure` entry point: the same functions, never loading the addon.
import * as engine from './engine/pure/index.js';
import type { Status } from './engine/types.js';
import { Connection } from './uuid/connection.js';
import { bindFill } from './uuid/fill.js';
import { openGenerator, type UuidGenerator } from './uuid/generator.js';
import { bindNameBased } from './uuid/name-based.js';
import type { GeneratorOptions } from './uuid/settings.js';
import { bindV1, bindV6, bindV7 } from './uuid/time-based.js';
import { bindV4 } from './uuid/v4.js';

export * from './uuid/index.js';

const connection = /* @__PURE__ */ new Connection(engine.open);

/** Makes a UUID of the time and a node, which may be this machine's hardware address. */
export const v1 = /* @__PURE__ */ bindV1(connection);

/** Makes the UUID of a name in a namespace, with MD5. */
export const v3 = /* @__PURE__ */ bindNameBased(engine.v3);

/** Makes a random UUID. */
export const v4 = /* @__PURE__ */ bindV4(engine.v4, engine.writeV4);

/** Makes the UUID of a name in a namespace, with SHA-1. */
export const v5 = /* @__PURE__ */ bindNameBased(engine.v5);

/** Makes a UUID with the fields of v1 that sorts by time, on a random node. */
export const v6 = /* @__PURE__ */ bindV6(connection);

/** Makes a UUID of the Unix time, a counter and random bits, which sorts by time. */
export const v7 = /* @__PURE__ */ bindV7(connection);

/** Fills a buffer with new UUIDs, as bytes or as lines of text. */
export const fill = /* @__PURE__ */ bindFill(connection, engine.writeV4);

/** Makes a generator with its own node, order, state folder or clock. */
export function createGenerator(options?: GeneratorOptions): UuidGenerator {
  return openGenerator({ open: engine.open, writeV4: engine.writeV4 }, options);
}

/** Which engine, state and node the top-level functions use, and why. */
export function status(): Status {
  return connection.source.status();
}
