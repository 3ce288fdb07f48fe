export { fromUuid, generate } from './generate.js';
export { isValid, type Parts, parse } from './parse.js';
