// The native engine: the addon, with the policy that is easier to read in TypeScript.
import type { Engine } from '../types.js';
import type { Addon } from './addon.js';
import { fastest } from './bun.js';
import { openCounter } from './counter.js';
import { openGenerator } from './generator.js';
import { hardwareAddress } from './node.js';
import { bindRandom } from './random.js';

export function nativeEngine(loaded: Addon): Engine {
  const random = bindRandom(loaded);
  const { addon, v4 } = fastest({ addon: loaded, v4: random.v4 });
  return {
    ...random,
    v4,
    open: (settings) => openGenerator(addon, settings),
    openCounter: (settings) => openCounter(addon, settings),
    v3: addon.v3,
    v5: addon.v5,
    now: addon.now,
    hardwareAddress: () => hardwareAddress(addon),
  };
}
