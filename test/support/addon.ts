import { loadAddon } from '../../src/engine/native/addon.js';

const loaded = loadAddon();
if (typeof loaded === 'string') throw new Error(loaded);

export const addon = loaded;

export const POOL_SIZE = addon.pool.byteLength;

export function refillWith(bytes) {
  addon.clearPool();
  new Uint8Array(addon.pool).set(bytes);
  addon.acceptPool();
}
