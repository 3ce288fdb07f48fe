import { activeMock } from '../../engine/mock.js';
import { onDemand } from '../../engine/on-demand.js';
import type { Engine, Generator, Status } from '../../engine/types.js';
import { throwClosed } from '../../errors.js';
import { bindFill, type Fill } from './fill.js';
import { type GeneratorOptions, toSettings } from './settings.js';
import { bindV1, bindV6, bindV7, type V1, type V6, type V7 } from './time-based.js';

/** Time-based UUIDs with settings of their own. The functions work detached. */
export interface UuidGenerator {
  v1: V1;
  v6: V6;
  v7: V7;
  fill: Fill;
  /** Returns which engine, order, state and node this generator has. Throws once it is closed. */
  status(): Status;
  /** Lets go of the state now rather than at garbage collection. Later calls throw `IDMINT_CLOSED`. */
  close(): void;
}

export function openGenerator(
  { open, writeV4, fillRandom }: Pick<Engine, 'open' | 'writeV4' | 'fillRandom'>,
  options?: GeneratorOptions,
): UuidGenerator {
  const opener = activeMock()?.opener(options) ?? open;
  let opened: (() => Generator) | undefined = onDemand(() => opener(toSettings(options)));
  opened(); // Opens now, so that bad options and unmet demands throw here.

  function generator(): Generator {
    return opened ? opened() : throwClosed();
  }

  return {
    v1: bindV1(generator, fillRandom),
    v6: bindV6(generator, fillRandom),
    v7: bindV7(generator, fillRandom),
    fill: bindFill(generator, writeV4),
    status: () => generator().status(),
    close() {
      opened?.().close();
      opened = undefined;
    },
  };
}
