import * as engine from '#engine';
import { mockable } from '../../engine/mock.js';

/** The generator behind the top-level functions, which the other entry points draw on too. */
export const defaultGenerator = /* @__PURE__ */ mockable(engine.defaultGenerator);
