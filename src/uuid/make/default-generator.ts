import * as engine from '#engine';
import { topLevel } from './on-demand.js';

/** The generator behind the top-level functions, which the other entry points draw on too. */
export const defaultGenerator = /* @__PURE__ */ topLevel(engine.open);
