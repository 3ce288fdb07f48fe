import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../base32.js';
import { cannotShare, noHardwareAddress } from '../failures.js';
import { forgetInSnapshot } from '../host.js';
import { TICKS_PER_MS, writeGregorian, writeV7 } from '../layout.js';
import { type Series, V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../series.js';
import { nodeToText, put, toText, WIDTH } from '../text.js';
import type { Generator, Settings } from '../types.js';
import { EPOCHS, Line } from './line.js';
import { copyOut, draw, pool, randomBytes } from './random.js';

/** Each tick of the random-node and v7 lines has this many positions. */
const LANES = 64;
const V7_TICKS_PER_MS = 4096;
const ORDER_HOLDS_MS = 10_000;

/** The time lines, and the identities that go with them. Here it is private to a thread. */
class Segment {
  readonly #fixedLine = new Line(TICKS_PER_MS, 0);
  readonly #randomLine = new Line(TICKS_PER_MS * LANES, ORDER_HOLDS_MS);
  readonly #v7Line = new Line(V7_TICKS_PER_MS * LANES, ORDER_HOLDS_MS);
  /** Fixed nodes have the EPOCHS clock sequences from here on, and random nodes the next. */
  readonly #sequence = new Uint16Array(randomBytes(2).buffer)[0];
  readonly randomNode = randomBytes(6);

  constructor() {
    this.randomNode[0] |= 0x01; // The multicast bit, which no network card has.
    this.randomNode[5] &= -LANES;
  }

  // Each of these builds a UUID in the pool and returns its offset. The claim comes first, since
  // the caller's clock may itself draw from the pool.

  onFixedNode(node: Uint8Array, clock: Settings['clock']): number {
    const line = this.#fixedLine;
    line.claim(1, clock);
    const at = draw();
    writeGregorian(pool, at, 1, { ms: line.ms, ticks: line.slot }, this.#sequence + line.epoch);
    for (let i = 0; i < 6; i++) pool[at + 10 + i] = node[i];
    return at;
  }

  onRandomNodes(version: 1 | 6, clock: Settings['clock']): number {
    this.#randomLine.claim(1, clock);
    return this.#buildOnRandomNodes(version);
  }

  /** Takes the tick from fixed nodes too, since a v1 may be given this v6's node and sequence. */
  onWholeTick(clock: Settings['clock']): number {
    const line = this.#randomLine;
    do line.claim(LANES, clock);
    while (
      !line.isHolding() &&
      !this.#fixedLine.reserve(line.ms, (line.slot / LANES) | 0, line.reading)
    );
    return this.#buildOnRandomNodes(6);
  }

  #buildOnRandomNodes(version: 1 | 6): number {
    const line = this.#randomLine;
    const at = draw();
    const moment = { ms: line.ms, ticks: (line.slot / LANES) | 0 };
    writeGregorian(pool, at, version, moment, this.#sequence + EPOCHS + line.epoch);
    for (let i = 0; i < 6; i++) pool[at + 10 + i] = this.randomNode[i];
    pool[at + 15] |= line.slot % LANES;
    return at;
  }

  v7(clock: Settings['clock']): number {
    const line = this.#v7Line;
    line.claim(1, clock);
    const at = draw();
    // 12 bits of time and 6 of lane, 6 of epoch, and the first 8 of the 50 random bits.
    writeV7(pool, at, line.ms, (line.slot << 14) | (line.epoch << 8) | pool[at]);
    return at;
  }
}

let threadSegment: Segment | undefined;

/** The segment that this thread's generators share, so that they keep one order among them. */
function segmentOfThread(): Segment {
  if (!threadSegment) {
    threadSegment = new Segment();
    forgetInSnapshot(() => {
      threadSegment = undefined;
    });
  }
  return threadSegment;
}

/** `reason` says why the pure engine runs. */
export function open(
  settings: Settings,
  reason = 'this entry point never loads the addon',
): Generator {
  const { node, clock } = settings;
  if (settings.shared) throw cannotShare(`the pure engine is running: ${reason}`);
  if (node === 'hardware') throw noHardwareAddress(`the pure engine is running: ${reason}`);

  const segment = clock ? new Segment() : segmentOfThread();
  const given = typeof node === 'string' ? undefined : node;
  const v1 = () => (given ? segment.onFixedNode(given, clock) : segment.onRandomNodes(1, clock));
  const v6 = () => segment.onRandomNodes(6, clock);
  const v7 = () => segment.v7(clock);
  const builders: Record<Series, () => number> = {
    [V1]: v1,
    [V6]: v6,
    [V7]: v7,
    [V1_ANY_NODE]: () => segment.onFixedNode(segment.randomNode, clock),
    [V6_ANY_NODE]: () => segment.onWholeTick(clock),
  };

  return {
    v1: () => toText(pool, v1()),
    v6: () => toText(pool, v6()),
    v7: () => toText(pool, v7()),
    ulid: () => toBase32(pool, v7(), ULID_DIGITS),
    typeid: (prefix) => toBase32(pool, v7(), TYPEID_DIGITS, prefix),
    next: (series) => copyOut(builders[series]()),
    write(series, out, offset, count, format) {
      const build = builders[series];
      const width = WIDTH[format];
      for (let i = 0; i < count; i++) put(pool, build(), out, offset + i * width, format);
    },
    status: () => ({
      engine: 'pure',
      shared: false,
      order: 'thread',
      node: nodeToText(given ?? segment.randomNode),
      nodeSource: given ? 'given' : 'random',
      reason,
    }),
    files: () => ({}),
    close() {},
  };
}
