// The native engine: the addon, with the policy that is easier to read in TypeScript.
import type { Engine } from '../types.js';
import type { Addon } from './addon.js';
import { openGenerator } from './generator.js';
import { hardwareAddress } from './node.js';
import { bindRandom } from './random.js';

export function nativeEngine(addon: Addon): Engine {
  return {
    ...bindRandom(addon),
    open: (settings) => openGenerator(addon, settings),
    v3: addon.v3,
    v5: addon.v5,
    sha1: addon.sha1,
    now: addon.now,
    hardwareAddress: () => hardwareAddress(addon),
  };
}
