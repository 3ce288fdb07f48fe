import * as engine from '#engine';
import { Connection } from './connection.js';

/** The connection behind the top-level functions, which the other entry points draw on too. */
export const defaultConnection = /* @__PURE__ */ new Connection(engine.open);
