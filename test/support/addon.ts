import { loadAddon } from '../../src/engine/native/loader/load.js';

const loaded = loadAddon();
if (typeof loaded === 'string') throw new Error(loaded);

export const addon = loaded;

export const POOL_SIZE = addon.poolSize;

/** Makes the pool hold exactly `bytes`, by XORing them with what native/generate/pool.c XORs them with. */
export function refillWith(bytes) {
  const words = new BigUint64Array(Uint8Array.from(bytes).buffer);
  addon.refill(words.map((word, i) => word ^ (BigInt(i) * 0x9e3779b97f4a7c15n)).buffer);
}
