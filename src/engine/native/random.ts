import type { Addon } from './addon.js';

let fresh: Uint8Array | undefined;

/** Refills the addon's pool from the platform's CSPRNG, with as much as one request may ask for. */
export function refill(addon: Addon): void {
  fresh ??= new Uint8Array(65_536);
  addon.refill(crypto.getRandomValues(fresh));
}
