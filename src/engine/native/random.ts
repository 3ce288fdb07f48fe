// v4 and random bytes on the native engine. native/generate/pool.h says what keeps them random.
import { coded } from '../../errors.js';
import { stamp } from '../layout.js';
import { WIDTH } from '../text.js';
import type { Engine } from '../types.js';
import type { Addon } from './addon.js';
import { OutputBuffer } from './output-buffer.js';

/** What Node fills. The addon copies it, since a mock may keep it, change it or transfer it. */
let supply: ArrayBuffer | undefined;

/**
 * Refills the addon's pool from Node's CSPRNG. Each call has a fixed cost equal to 50 kB of output,
 * so the pool is large. Loading node:crypto takes milliseconds, so that waits until now.
 */
export function refill(addon: Addon): void {
  if (supply?.byteLength !== addon.poolSize) supply = new ArrayBuffer(addon.poolSize);
  try {
    process.getBuiltinModule('node:crypto').randomFillSync(new Uint8Array(supply));
  } catch (cause) {
    noRandomness("Node's crypto.randomFillSync threw instead of giving random bytes", { cause });
  }
  addon.refill(supply);
}

function noRandomness(message: string, options?: ErrorOptions): never {
  throw coded('IDMINT_NO_RANDOMNESS', new Error(message, options));
}

export function bindRandom(addon: Addon): Pick<Engine, 'v4' | 'nextV4' | 'writeV4' | 'fillRandom'> {
  const { v4, nextRandom } = addon;
  const output = new OutputBuffer();

  function afterRefill<Result>(call: () => Result | undefined): Result {
    refill(addon);
    return call() || noRandomness('Neither Node nor the system gives random bytes');
  }

  function drawAgain(): ArrayBuffer | undefined {
    output.repair();
    return nextRandom(output.buffer);
  }

  function draw(): Uint8Array {
    if (!nextRandom(output.buffer)) afterRefill(drawAgain);
    return output.bytes;
  }

  return {
    v4: () => v4() ?? afterRefill(v4),

    nextV4() {
      stamp(draw(), 0, 4);
      return output.bytes;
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
