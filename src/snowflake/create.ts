// Generators for a worker that the caller names.
import { openShared } from '#shared-snowflakes';
import { checkOptions, wrongType } from '../errors.js';
import { toStateDir } from '../uuid/make/settings.js';
import { awaitTick, Counter, type Position } from './counter.js';
import { bindSource, closed, type SnowflakeGenerator, type Source } from './generator.js';
import {
  checkTime,
  keyOf,
  type Layout,
  type LayoutOptions,
  tickAt,
  toInteger,
  toLayout,
} from './layout.js';

/** The options of `createGenerator`. */
export interface GeneratorOptions extends LayoutOptions {
  /** A number that no other machine has, from 0 to 1,023 in most layouts. */
  worker: number;
  /** `false` is your word that this thread alone has the worker. It needs no addon and no file. */
  shared?: boolean;
  /** The folder for the counter and the ledger. The default is `IDMINT_STATE_DIR`, else the user's. */
  stateDir?: string;
}

/**
 * Returns a generator for one worker. All of this user's processes and threads that name the same
 * worker and layout draw from one counter, so their IDs are unique and sort in the order of the calls.
 *
 * @throws `IDMINT_NOT_SHARED` without the addon, or where the counter or the ledger cannot be had;
 * `IDMINT_DAMAGED_LEDGER`; `IDMINT_CLOCK_BEHIND`; `IDMINT_OUT_OF_RANGE` for a worker or a present
 * time that the layout cannot hold; `IDMINT_INVALID_ARGUMENT`.
 * @example
 * const { generate } = createGenerator({ worker: 7 });
 * generate(); // such as '2134567890123456789'
 */
export function createGenerator(options: GeneratorOptions): SnowflakeGenerator {
  checkOptions(options, ['worker', 'layout', 'shared', 'stateDir']);
  const layout = toLayout(options.layout);
  const worker = toInteger('worker', options.worker, 0, 2 ** layout.workerBits - 1);
  const { shared = true } = options;
  if (typeof shared !== 'boolean') throw wrongType('shared', 'true or false', shared);
  const stateDir = toStateDir(options.stateDir);

  let source: (Source & { close?(): void }) | undefined = shared
    ? openShared(layout, worker, stateDir)
    : new Counter(layout, positionInThread(layout, worker), () => worker);
  return {
    ...bindSource(() => source ?? closed()),
    worker,
    close() {
      source?.close?.();
      source = undefined;
    },
  };
}

/** On the global object, so that every copy of this module in the thread counts from one place. */
const POSITIONS: unique symbol = Symbol.for('idmint.snowflake.positions');

function positionInThread(layout: Layout, worker: number): Position {
  const host = globalThis as { [POSITIONS]?: Record<string, Position> };
  host[POSITIONS] ??= {};
  const positions = host[POSITIONS];
  const key = keyOf(layout, worker);
  // A thread that had the worker until just now may have used any sequence of this tick.
  positions[key] ??= { tick: tickAt(layout, awaitTick(layout, Date.now())) - 1, sequence: 0 };
  const nowMs = Date.now();
  checkTime(layout, Math.max(positions[key].tick, tickAt(layout, nowMs)), nowMs);
  return positions[key];
}
