export { fromUuid, generate } from './generate.js';
export { isValid, type ParseOptions, type Parts, parse } from './parse.js';
export { pattern } from './pattern.js';
export { type Schema, schema } from './schema.js';
export type { TypeId } from './syntax.js';
