export { createGenerator, type GeneratorOptions } from './create.js';
export type { SnowflakeGenerator } from './generator.js';
export type { CustomLayout, LayoutName, LayoutOptions } from './layout.js';
export type { PostgresClient } from './lease/client.js';
export { type LeasedGenerator, type LeaseOptions, leaseGenerator } from './lease/create.js';
export type { LeaseError } from './lease/failures.js';
export type { LeaseStatus } from './lease/policy.js';
export { isValid, max, min, type Parts, parse } from './parse.js';
