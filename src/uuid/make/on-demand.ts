import { forgetInSnapshot } from '../../engine/host.js';
import type { Engine, Generator } from '../../engine/types.js';
import { type GeneratorOptions, toSettings } from './settings.js';

/** Returns a function that gives one generator, and opens it at the first call. */
export function onDemand(open: Engine['open'], options?: GeneratorOptions): () => Generator {
  let generator: Generator | undefined;

  function openNow(): Generator {
    generator = open(toSettings(options));
    forgetInSnapshot(() => {
      generator = undefined;
    });
    return generator;
  }

  return () => generator ?? openNow();
}
