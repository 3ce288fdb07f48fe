// The pure engine's state: the time lines, and the identities that go with them.
import { VERSION } from '../../version.js';
import { noteFallback } from '../fallbacks.js';
import { forgetInSnapshot } from '../host.js';
import { TICKS_PER_MS } from '../layout.js';
import { Clock } from './clock.js';
import { Line } from './line.js';
import { randomBytes } from './random.js';

/** Each tick of the random-node and v7 lines has this many positions. */
export const LANES = 64;
const V7_TICKS_PER_MS = 4096;
const ORDER_HOLDS_MS = 10_000;

/** Other copies of this module use it too, so it holds nothing of this copy's random pool. */
export interface Segment {
  clock: Clock;
  fixedLine: Line;
  randomLine: Line;
  v7Line: Line;
  /** Fixed nodes have the EPOCHS clock sequences from here on, and random nodes the next. */
  sequence: number;
  randomNode: Uint8Array;
}

export function newSegment(): Segment {
  const randomNode = randomBytes(6);
  randomNode[0] |= 0x01; // The multicast bit, which no network card has.
  randomNode[5] &= -LANES;
  return {
    clock: new Clock(),
    fixedLine: new Line(TICKS_PER_MS, 1, 0),
    randomLine: new Line(TICKS_PER_MS, LANES, ORDER_HOLDS_MS),
    v7Line: new Line(V7_TICKS_PER_MS, LANES, ORDER_HOLDS_MS),
    sequence: new Uint16Array(randomBytes(2).buffer)[0],
    randomNode,
  };
}

const CLOSED_GLOBAL = 'the global object is closed, so each entry point keeps an order of its own';

const ownHolder: { segment?: Segment } = {};

/**
 * The segment that this thread's generators share, so that they keep one order among them.
 *
 * Each entry point, by `import` and by `require`, is a copy of this code, so they meet at a global.
 * Its key has the version, since another version's segment may have another shape. Where the global
 * object is closed, each copy keeps a segment of its own.
 */
export function segmentOfThread(): Segment {
  const key = Symbol.for(`idmint ${VERSION} pure segment`);
  const holder: typeof ownHolder = Reflect.get(globalThis, key) ?? ownHolder;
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
