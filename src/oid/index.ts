export { fromDer, toDer } from './der.js';
export { type GenerateOptions, generate } from './generate.js';
export { equalGusi, type Gusi, isValidGusi, isValidUid, parseGusi } from './gusi.js';
export { fromDicom, fromField, toDicom, toField } from './padding.js';
export { isValid, parse } from './parse.js';
export { type RemapOptions, remap } from './remap.js';
export { generateStructured, type StructuredOptions } from './structured.js';
export { fromUrn, toUrn } from './urn.js';
export { fromUuid, toUuid } from './uuid.js';
