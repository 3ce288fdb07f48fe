import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../base32.js';
import { cannotShare, noHardwareAddress } from '../failures.js';
import { joinReasons } from '../fallbacks.js';
import { writeGregorian, writeV7 } from '../layout.js';
import { type Series, V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../series.js';
import { nodeToText, put, toText, WIDTH } from '../text.js';
import type { Generator, Settings, Status } from '../types.js';
import { EPOCHS } from './line.js';
import { copyOut, draw, pool } from './random.js';
import { LANES, newSegment, type Segment, segmentOfThread } from './segment.js';

type GivenClock = Settings['clock'];

// Each of these builds a UUID in the pool and returns its offset. The claim comes first, since the
// caller's clock may itself draw from the pool.

function onFixedNode(segment: Segment, node: Uint8Array, clock: GivenClock): number {
  const line = segment.fixedLine;
  line.claim(1, segment.clock, clock);
  const at = draw();
  writeGregorian(pool, at, 1, { ms: line.ms, ticks: line.slot }, segment.sequence + line.epoch);
  for (let i = 0; i < 6; i++) pool[at + 10 + i] = node[i];
  return at;
}

function onRandomNodes(segment: Segment, version: 1 | 6, clock: GivenClock): number {
  segment.randomLine.claim(1, segment.clock, clock);
  return buildOnRandomNodes(segment, version);
}

/** Takes the tick from fixed nodes too, since a v1 may be given this v6's node and sequence. */
function onWholeTick(segment: Segment, clock: GivenClock): number {
  const line = segment.randomLine;
  do line.claim(LANES, segment.clock, clock);
  while (
    !line.isHolding() &&
    !segment.fixedLine.reserve(line.ms, (line.slot / LANES) | 0, line.reading)
  );
  return buildOnRandomNodes(segment, 6);
}

function buildOnRandomNodes(segment: Segment, version: 1 | 6): number {
  const line = segment.randomLine;
  const at = draw();
  const moment = { ms: line.ms, ticks: (line.slot / LANES) | 0 };
  writeGregorian(pool, at, version, moment, segment.sequence + EPOCHS + line.epoch);
  for (let i = 0; i < 6; i++) pool[at + 10 + i] = segment.randomNode[i];
  pool[at + 15] |= line.slot % LANES;
  return at;
}

function buildV7(segment: Segment, clock: GivenClock): number {
  const line = segment.v7Line;
  line.claim(1, segment.clock, clock);
  const at = draw();
  // 12 bits of time and 6 of lane, 6 of epoch, and the first 8 of the 50 random bits.
  writeV7(pool, at, line.ms, (line.slot << 14) | (line.epoch << 8) | pool[at]);
  return at;
}

/** Other threads' UUIDs sort among ours as long as ours carry the fine clock's time. */
function orderOf({ clock, v7Line, randomLine }: Segment, settings: Settings): Status['order'] {
  if (settings.order === 'thread' || settings.clock) return 'thread';
  const now = clock.read();
  const isAhead = v7Line.isAheadOf(now) || randomLine.isAheadOf(now);
  return clock.isAligned && !isAhead ? 'clock' : 'thread';
}

/** `reason` says why the pure engine runs. */
export function open(
  settings: Settings,
  reason = 'this entry point never loads the addon',
): Generator {
  const { node, clock } = settings;
  if (settings.shared) throw cannotShare(`the pure engine is running: ${reason}`);
  if (node === 'hardware') throw noHardwareAddress(`the pure engine is running: ${reason}`);

  // A new segment draws random bytes, which Cloudflare Workers refuse at module scope.
  let opened: Segment | undefined;
  function segment(): Segment {
    opened ??= clock ? newSegment() : segmentOfThread();
    return opened;
  }

  const given = typeof node === 'string' ? undefined : node;
  const v1 = () =>
    given ? onFixedNode(segment(), given, clock) : onRandomNodes(segment(), 1, clock);
  const v6 = () => onRandomNodes(segment(), 6, clock);
  const v7 = () => buildV7(segment(), clock);
  const builders: Record<Series, () => number> = {
    [V1]: v1,
    [V6]: v6,
    [V7]: v7,
    [V1_ANY_NODE]: () => onFixedNode(segment(), segment().randomNode, clock),
    [V6_ANY_NODE]: () => onWholeTick(segment(), clock),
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
      order: orderOf(segment(), settings),
      node: nodeToText(given ?? segment().randomNode),
      nodeSource: given ? 'given' : 'random',
      reason: joinReasons(reason),
    }),
    files: () => ({}),
    close() {},
  };
}
