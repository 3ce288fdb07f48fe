// The pure engine: no addon, Web Crypto for randomness, and state for one thread.
import { cannotShare } from '../failures.js';
import type { CounterSettings, SharedCounter } from '../types.js';

export * from './defaults.js';
export { open } from './generator.js';
export { v3, v5 } from './hashes.js';
export { fillRandom, nextV4, v4, writeV4 } from './random.js';

export function openCounter(_settings: CounterSettings): SharedCounter {
  throw cannotShare('this runtime has no addon');
}

export function now(): bigint {
  return BigInt(Date.now()) * 1_000_000n;
}

export function hardwareAddress(): undefined {
  return undefined;
}
