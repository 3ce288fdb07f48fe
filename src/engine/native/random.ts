import { randomFillSync } from 'node:crypto';
import { type Addon, POOL_SIZE } from './addon.js';

let fresh: Uint8Array | undefined;

/** Refills the addon's pool from the platform's CSPRNG. Asking costs as much as 50 kB of answer. */
export function refill(addon: Addon): void {
  fresh ??= new Uint8Array(POOL_SIZE);
  addon.refill(randomFillSync(fresh));
}
