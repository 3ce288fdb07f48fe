import * as engine from '#engine';
import { onDemand } from './on-demand.js';

/** The generator behind the top-level functions, which the other entry points draw on too. */
export const defaultGenerator = /* @__PURE__ */ onDemand(engine.open);
