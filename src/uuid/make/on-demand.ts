import { forgetInSnapshot } from '../../engine/host.js';
import { activeMock } from '../../engine/mock.js';
import type { Engine, Generator } from '../../engine/types.js';
import { defaultSettings } from './settings.js';

/** Returns a function that gives one generator, and opens it at the first call. */
export function onDemand(open: () => Generator): () => Generator {
  let generator: Generator | undefined;

  function openNow(): Generator {
    generator = open();
    forgetInSnapshot(() => {
      generator = undefined;
    });
    return generator;
  }

  return () => generator ?? openNow();
}

/** As `onDemand`, for the top-level functions: while a mock is on, they get its generator. */
export function topLevel(open: Engine['open']): () => Generator {
  const real = onDemand(() => open(defaultSettings()));
  return () => activeMock()?.generator ?? real();
}
