// The public names that need no engine, shared by `idmint` and `idmint/pure`.
export type { Status } from '../engine/types.js';
export * from './constants.js';
export type { Fill, FillOptions } from './make/fill.js';
export type { UuidGenerator } from './make/generator.js';
export type { NameBased } from './make/name-based.js';
export type { GeneratorOptions } from './make/settings.js';
export type { V1, V6, V7 } from './make/time-based.js';
export type { V4 } from './make/v4.js';
export { v8, v8Sha256 } from './make/v8.js';
export * from './read/bounds.js';
export * from './read/compare.js';
export * from './read/inspect.js';
export { normalize, parseLoose } from './read/loose.js';
export { parse, stringify, validate, version } from './read/strict.js';
export * from './spell/convert.js';
export * from './spell/reorder.js';
export type * from './types.js';
