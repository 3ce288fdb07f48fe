export { createGenerator, type GeneratorOptions } from './create.js';
export type { SnowflakeGenerator } from './generator.js';
export type { CustomLayout, LayoutName, LayoutOptions } from './layout.js';
export { leaseGenerator } from './lease/create.js';
export type {
  LeasedGenerator,
  LeaseError,
  LeaseOptions,
  LeaseStatus,
  PostgresClient,
} from './lease/types.js';
export { isValid, max, min, type Parts, parse } from './parse.js';
