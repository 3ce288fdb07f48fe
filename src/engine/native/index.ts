// The native engine: the addon, with the policy that is easier to read in TypeScript.
import { fillRandom } from '../pure/random.js';
import { WIDTH } from '../text.js';
import type { Engine } from '../types.js';
import type { Addon } from './addon.js';
import { openGenerator } from './generator.js';
import { hardwareAddress } from './node.js';
import { refill } from './random.js';

export function nativeEngine(addon: Addon): Engine {
  const { v4 } = addon;

  function v4AfterRefill(): string {
    refill(addon);
    return v4() as string;
  }

  return {
    open: (settings) => openGenerator(addon, settings),
    v4: () => v4() ?? v4AfterRefill(),
    writeV4(out, offset, count, format) {
      for (let done = 0; ; refill(addon)) {
        done += addon.writeV4(out, offset + done * WIDTH[format], count - done, format === 'text');
        if (done === count) return;
      }
    },
    fillRandom,
    v3: addon.v3,
    v5: addon.v5,
    sha1: addon.sha1,
    now: addon.now,
    hardwareAddress: () => hardwareAddress(addon),
  };
}
