// The public names that need no engine, shared by `idmint` and `idmint/pure`.
export type { Status } from '../engine/types.js';
export * from './bounds.js';
export * from './compare.js';
export * from './constants.js';
export * from './convert.js';
export type { Fill, FillOptions } from './fill.js';
export type { UuidGenerator } from './generator.js';
export * from './inspect.js';
export { normalize, parseLoose } from './loose.js';
export type { NameBased } from './name-based.js';
export * from './reorder.js';
export type { GeneratorOptions } from './settings.js';
export { parse, stringify, validate, version } from './strict.js';
export type { V1, V6, V7 } from './time-based.js';
export type * from './types.js';
export type { V4 } from './v4.js';
export { v8, v8Sha256 } from './v8.js';
