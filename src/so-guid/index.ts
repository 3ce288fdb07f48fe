export { canonical, equals } from './compare.js';
export type { Segment } from './explain.js';
export { form, type PartsInput } from './form.js';
export { type GenerateOptions, generate } from './generate.js';
export { type Info, info } from './info.js';
export { fromKm, type ToKmOptions, toKm } from './mapping.js';
export { formNaa, type Naa, parseNaa } from './naa.js';
export { isValid, parse } from './parse.js';
export { qualify } from './reference.js';
export {
  type Entry,
  type Lookup,
  type Resolution,
  type ResolveOptions,
  resolve,
  resolveSync,
} from './resolve.js';
export type { Family, KmParts, ObjectSpace, ParseOptions, Parts, SoGuid } from './types.js';
