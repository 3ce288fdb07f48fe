// The pure engine's state: the time lines, and the identities that go with them.
import { VERSION } from '../../version.js';
import { noteFallback } from '../fallbacks.js';
import { forgetInSnapshot } from '../host.js';
import { Clock } from './clock.js';
import { Line } from './line.js';

/** Each tick of the random-node and v7 lines has this many positions. */
export const LANES = 64;
const V7_TICKS_PER_MS = 4096;
export const ORDER_HOLDS_MS = 10_000;

/** Other copies of this module use it too, so it holds nothing of this copy's random pool. */
export interface Segment {
  clock: Clock;
  v7Line: Line;
  /** gregorian.ts adds it. */
  gregorian?: GregorianState;
}

/** What v1 and v6 need. */
export interface GregorianState {
  fixedLine: Line;
  randomLine: Line;
  /** Fixed nodes have the EPOCHS clock sequences from here on, and random nodes the next. */
  sequence: number;
  randomNode: Uint8Array;
}

export function newSegment(): Segment {
  return { clock: new Clock(), v7Line: new Line(V7_TICKS_PER_MS, LANES, ORDER_HOLDS_MS) };
}

const CLOSED_GLOBAL = 'the global object is closed, so each entry point keeps an order of its own';

/** This copy's own, until it finds another copy's on the global object. */
let holder: { segment?: Segment } = {};

/**
 * The segment that this thread's generators share, so that they keep one order among them.
 *
 * Each entry point, by `import` and by `require`, is a copy of this code, so they meet at a global.
 * Its key has the version, since another version's segment may have another shape. Where the global
 * object is closed, each copy keeps a segment of its own.
 */
export function segmentOfThread(): Segment {
  return holder.segment ?? findSegment();
}

function findSegment(): Segment {
  const key = Symbol.for(`idmint ${VERSION} pure segment`);
  holder = Reflect.get(globalThis, key) ?? holder;
  if (!holder.segment) {
    Reflect.defineProperty(globalThis, key, { value: holder, configurable: true });
    if (Reflect.get(globalThis, key) !== holder) noteFallback('global object', CLOSED_GLOBAL);
    holder.segment = newSegment();
    forgetInSnapshot(() => {
      holder.segment = undefined;
    });
  }
  return holder.segment;
}
