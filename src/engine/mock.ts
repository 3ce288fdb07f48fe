// Where every copy of this package finds the mock of `idmint/testing`. Each entry point, by `import`
// and by `require`, is such a copy. So is another release: a change to `Mock` that an earlier
// release could not use needs a new key.
import type { Generator, Settings } from './types.js';

/** What takes the place of the engine and the clock. Its functions work detached. */
export interface Mock {
  /** Takes the place of the generator behind the top-level functions. */
  generator: Generator;
  /** Takes the place of the engine's `open`, given the caller's own options. */
  opener(options: { node?: unknown } | undefined): (settings: Settings) => Generator;
  /** The bytes of a v4. */
  v4(): Uint8Array;
  fillRandom(out: Uint8Array): void;
  /** The 64 bits that an IPv6 prefix hashes as its time. No prefix shows it, so they are seeded. */
  ntp(): bigint;
  /** Unix milliseconds. */
  now(): number;
  /**
   * Calls `create` once under each mock, and returns its result. What remembers earlier IDs is kept
   * here, so that real and mocked IDs never depend on each other.
   */
  once<Value>(create: (mock: Mock) => Value): Value;
}

/**
 * The mock is a property of `Reflect`, which each realm has one of. V8 compiles away a look-up of a
 * property that `Reflect` lacks, while one on the global object costs 6 ns for each ID.
 */
export const MOCK = /* @__PURE__ */ Symbol.for('idmint');

/** The mock that is on, if any. A format that needs more than `Mock` names its own interface. */
export const activeMock = <Hooks = Mock>(): Hooks | undefined =>
  (Reflect as { [MOCK]?: Hooks })[MOCK];

/** For the top-level functions: while a mock is on, they get its generator instead of `real`'s. */
export function mockable<Part>(real: () => Part): () => Part | Generator {
  return () => activeMock()?.generator ?? real();
}
