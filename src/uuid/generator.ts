import type { Engine, Status } from '../engine/types.js';
import { Connection } from './connection.js';
import { bindFill, type Fill } from './fill.js';
import type { GeneratorOptions } from './settings.js';
import { bindV1, bindV6, bindV7, type V1, type V6, type V7 } from './time-based.js';

/** Time-based UUIDs with settings of their own. The functions work detached. */
export interface UuidGenerator {
  v1: V1;
  v6: V6;
  v7: V7;
  fill: Fill;
  /** Which engine, state and node this generator uses, and why. */
  status(): Status;
  /** Lets go of the state now rather than at garbage collection. Later calls throw. */
  close(): void;
}

export function openGenerator(
  { open, writeV4 }: Pick<Engine, 'open' | 'writeV4'>,
  options?: GeneratorOptions,
): UuidGenerator {
  const connection = new Connection(open, options);
  connection.source; // Opens now, so that bad options and unmet demands throw here.
  return {
    v1: bindV1(connection),
    v6: bindV6(connection),
    v7: bindV7(connection),
    fill: bindFill(connection, writeV4),
    status: () => connection.source.status(),
    close: () => connection.close(),
  };
}
