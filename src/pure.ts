// The `idmint/pure` entry point: the same functions, never loading the addon.
import * as engine from './engine/pure/index.js';
import type { Status } from './engine/types.js';
import { Connection } from './uuid/connection.js';
import { bindFill } from './uuid/fill.js';
import { openGenerator, type UuidGenerator } from './uuid/generator.js';
import { bindNameBased } from './uuid/name-based.js';
import type { GeneratorOptions } from './uuid/settings.js';
import { bindV1, bindV6, bindV7 } from './uuid/time-based.js';

export * from './uuid/index.js';

const connection = /* @__PURE__ */ new Connection(engine.open);

export const v1 = /* @__PURE__ */ bindV1(connection);
export const v3 = /* @__PURE__ */ bindNameBased(engine.v3);
export const v4 = engine.v4;
export const v5 = /* @__PURE__ */ bindNameBased(engine.v5);
export const v6 = /* @__PURE__ */ bindV6(connection);
export const v7 = /* @__PURE__ */ bindV7(connection);
export const fill = /* @__PURE__ */ bindFill(connection, engine.writeV4);

/** Makes a generator with its own node, order, state folder or clock. */
export function createGenerator(options?: GeneratorOptions): UuidGenerator {
  return openGenerator({ open: engine.open, writeV4: engine.writeV4 }, options);
}

/** Which engine, state and node the top-level functions use, and why. */
export function status(): Status {
  return connection.source.status();
}
