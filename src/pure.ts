// The `idmint/pure` entry point: index.ts, bound to the pure engine. The package gives both the
// declarations of index.ts, so the functions are described there alone.
import { mockable } from './engine/mock.js';
import * as engine from './engine/pure/index.js';
import type * as main from './index.js';
import { mockableBackfill } from './uuid/make/backfill.js';
import { bindFill } from './uuid/make/fill.js';
import { openGenerator } from './uuid/make/generator.js';
import { bindNameBased } from './uuid/make/name-based.js';
import { bindV1, bindV6, bindV7 } from './uuid/make/time-based.js';
import { bindV4 } from './uuid/make/v4.js';

export * from './uuid/index.js';

const generator = /* @__PURE__ */ mockable(engine.defaultGenerator);

export const v1 = /* @__PURE__ */ bindV1(
  /* @__PURE__ */ mockable(engine.defaultV1),
  engine.fillRandom,
);
export const v3 = /* @__PURE__ */ bindNameBased(engine.v3);
export const v4 = /* @__PURE__ */ bindV4(engine.v4, engine.nextV4);
export const v5 = /* @__PURE__ */ bindNameBased(engine.v5);
export const v6 = /* @__PURE__ */ bindV6(
  /* @__PURE__ */ mockable(engine.defaultV6),
  engine.fillRandom,
);
export const v7 = /* @__PURE__ */ bindV7(
  /* @__PURE__ */ mockable(engine.defaultV7),
  engine.fillRandom,
);
export const fill = /* @__PURE__ */ bindFill(generator, engine.writeV4);
export const status: typeof main.status = () => generator().status();
export const createBackfill: typeof main.createBackfill = () => mockableBackfill(engine.fillRandom);
export const createGenerator: typeof main.createGenerator = (options) =>
  openGenerator(
    { open: engine.open, writeV4: engine.writeV4, fillRandom: engine.fillRandom },
    options,
  );
