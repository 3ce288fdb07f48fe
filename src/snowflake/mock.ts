import type { Source } from './generator.js';
import type { Layout } from './layout.js';
import type { LeasedGenerator } from './lease/types.js';

/** What Snowflakes ask of the mock that src/engine/mock.ts finds. The arguments have been checked. */
export interface SnowflakeMock {
  source(layout: Layout, worker: number): Source;
  lease(layout: Layout, worker: number): LeasedGenerator;
}
