// Generators for a worker that the caller names.
import { cannotShare } from '../engine/failures.js';
import { forgetInSnapshot, isClockWithheld } from '../engine/host.js';
import { activeMock } from '../engine/mock.js';
import { toStateDir } from '../engine/settings.js';
import { checkOptions, coded, throwClosed, wrongType } from '../errors.js';
import { awaitTick, Counter, firstSequence, type Position } from './counter.js';
import { bindSource, type SnowflakeGenerator, type Source } from './generator.js';
import {
  checkTime,
  keyOf,
  type Layout,
  type LayoutOptions,
  tickAt,
  toInteger,
  toLayout,
} from './layout.js';
import type { SnowflakeMock } from './mock.js';
import { SharedSource } from './shared.js';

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
 * @throws `IDMINT_NOT_SHARED` without the addon, or where the counter or the ledger cannot be had,
 * and with `shared: false` where the global object is closed;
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

  let source: (Source & { close?(): void }) | undefined =
    activeMock<SnowflakeMock>()?.source(layout, worker) ??
    (shared ? new SharedSource(layout, worker, stateDir) : openInThread(layout, worker));
  return {
    ...bindSource(() => source ?? throwClosed()),
    worker,
    close() {
      source?.close?.();
      source = undefined;
    },
  };
}

/** Where the clock cannot be read yet, the counter is opened for the first ID. */
function openInThread(layout: Layout, worker: number): Source {
  const open = () => new Counter(layout, positionInThread(layout, worker), () => worker);
  if (!isClockWithheld()) return open();

  let opened: Counter | undefined;
  function counter(): Counter {
    if (isClockWithheld()) throw clockIsWithheld();
    opened ??= open();
    return opened;
  }
  return { nextText: () => counter().nextText(), nextBigInt: () => counter().nextBigInt() };
}

function clockIsWithheld(): Error {
  const message =
    'Cloudflare Workers hide the time in the global scope, so make Snowflakes within a handler';
  return coded('IDMINT_OUT_OF_RANGE', new RangeError(message));
}

/** On the global object, so that every copy of this module in the thread counts from one place. */
const POSITIONS: unique symbol = Symbol.for('idmint.snowflake.positions');

function positionsOfThread(): Record<string, Position> {
  if (!Reflect.get(globalThis, POSITIONS)) Reflect.set(globalThis, POSITIONS, {});
  const positions = Reflect.get(globalThis, POSITIONS);
  if (Object.isExtensible(positions)) return positions;
  // Counters of their own would make the copies repeat each other.
  throw cannotShare(
    'the global object is closed, so the copies of this package in a thread cannot keep one ' +
      'counter. Make a generator before you close it',
  );
}

function positionInThread(layout: Layout, worker: number): Position {
  const positions = positionsOfThread();
  const key = keyOf(layout, worker);
  // A thread that had the worker until just now may have used any sequence of this tick.
  positions[key] ??= {
    tick: tickAt(layout, awaitTick(layout, Date.now())),
    sequence: firstSequence(layout),
  };
  const position = positions[key];
  forgetInSnapshot(() => {
    position.isRestored = true;
  });
  const nowMs = Date.now();
  checkTime(layout, Math.max(position.tick, tickAt(layout, nowMs)), nowMs);
  return position;
}
