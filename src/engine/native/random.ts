// v4 and random bytes on the native engine. native/mint/pool.h says what keeps them random.
import { coded } from '../../errors.js';
import { stamp } from '../layout.js';
import { WIDTH } from '../text.js';
import type { Engine } from '../types.js';
import type { Addon } from './addon.js';

/**
 * Refills the addon's pool from Node's CSPRNG. Each call has a fixed cost equal to 50 kB of output,
 * so the pool is large. Loading node:crypto takes milliseconds, so that waits until now.
 */
export function refill(addon: Addon): void {
  addon.clearPool();
  process.getBuiltinModule('node:crypto').randomFillSync(new Uint8Array(addon.pool));
  addon.acceptPool();
}

function noRandomness(): never {
  throw coded('IDMINT_NO_RANDOMNESS', new Error('Neither Node nor the system gives random bytes'));
}

export function bindRandom(addon: Addon): Pick<Engine, 'v4' | 'nextV4' | 'writeV4' | 'fillRandom'> {
  const { v4, nextRandom } = addon;
  const outbox = new Uint8Array(addon.outbox);

  function afterRefill<Result>(call: () => Result | undefined): Result {
    refill(addon);
    return call() || noRandomness();
  }

  function draw(): Uint8Array {
    if (!nextRandom()) afterRefill(nextRandom);
    return outbox;
  }

  return {
    v4: () => v4() ?? afterRefill(v4),

    nextV4() {
      stamp(draw(), 0, 4);
      return outbox;
    },

    writeV4(out, offset, count, format) {
      let done = 0;
      const writeRest = () =>
        addon.writeV4(out, offset + done * WIDTH[format], count - done, format === 'text');
      while (done < count) done += writeRest() || afterRefill(writeRest);
    },

    fillRandom(out) {
      for (let done = 0; done < out.length; ) {
        const bytes = draw();
        for (let i = 0; i < 16 && done < out.length; i++) out[done++] = bytes[i];
      }
    },
  };
}
