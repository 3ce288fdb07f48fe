export type { PostgresClient } from './client.js';
export { createGenerator, type GeneratorOptions } from './create.js';
export type { SnowflakeGenerator } from './generator.js';
export type { CustomLayout, LayoutName, LayoutOptions } from './layout.js';
export { type LeasedGenerator, type LeaseOptions, leaseGenerator } from './lease.js';
export { isValid, max, min, type Parts, parse } from './parse.js';
