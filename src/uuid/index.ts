// The public names that need no engine, shared by `idmint` and `idmint/pure`.
export type { Status } from '../engine/types.js';
export type { FillOptions } from './fill.js';
export type { UuidGenerator } from './generator.js';
export type { GeneratorOptions } from './settings.js';
