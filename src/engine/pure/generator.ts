import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../base32.js';
import { cannotShare } from '../failures.js';
import { joinReasons } from '../fallbacks.js';
import { V1, V6, V7 } from '../series.js';
import { nodeToText, put, toText, WIDTH } from '../text.js';
import type { Generator, Settings, Status } from '../types.js';
import { buildersOf, gregorianState } from './gregorian.js';
import { copyOut, pool } from './random.js';
import { newSegment, type Segment, segmentOfThread } from './segment.js';

export const NEVER_NATIVE = 'this entry point never loads the addon';

/** Other threads' UUIDs sort among ours as long as ours carry the fine clock's time. */
function orderOf({ clock, v7Line, gregorian }: Segment, settings: Settings): Status['order'] {
  if (settings.order === 'thread' || settings.clock) return 'thread';
  const now = clock.read();
  const isAhead = v7Line.isAheadOf(now) || gregorian?.randomLine.isAheadOf(now);
  return clock.isAligned && !isAhead ? 'clock' : 'thread';
}

/** `reason` says why the pure engine runs. */
export function open(settings: Settings, reason = NEVER_NATIVE): Generator {
  if (settings.shared) throw cannotShare(`the pure engine is running: ${reason}`);

  const segment = settings.clock ? newSegment() : segmentOfThread();
  const builders = buildersOf(segment, settings, reason);
  const { [V1]: v1, [V6]: v6, [V7]: v7 } = builders;
  const given = typeof settings.node === 'string' ? undefined : settings.node;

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
      order: orderOf(segment, settings),
      node: nodeToText(given ?? gregorianState(segment).randomNode),
      nodeSource: given ? 'given' : 'random',
      reason: joinReasons(reason),
    }),
    files: () => ({}),
    close() {},
  };
}
