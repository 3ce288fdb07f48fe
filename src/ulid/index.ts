// compat/ has the names of the `ulid` package, with its answers and its errors.
export { ULIDError, ULIDErrorCode } from './compat/error.js';
export { monotonicFactory, type PRNG, type ULIDFactory, ulid } from './compat/make.js';
export * from './compat/text.js';
export * from './compat/time.js';
export { fromUuid, generate } from './generate.js';
export { isValid, type Parts, parse } from './parse.js';
