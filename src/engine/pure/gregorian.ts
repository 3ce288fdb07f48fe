// v1 and v6, which count time from the Gregorian calendar's first day.
import { noHardwareAddress } from '../failures.js';
import { TICKS_PER_MS, writeGregorian } from '../layout.js';
import { type Series, V1, V1_ANY_NODE, V6, V6_ANY_NODE, V7 } from '../series.js';
import type { Settings } from '../types.js';
import { EPOCHS, Line } from './line.js';
import { draw, pool, randomBytes } from './random.js';
import { type GregorianState, LANES, ORDER_HOLDS_MS, type Segment } from './segment.js';
import { buildV7 } from './v7.js';

type GivenClock = Settings['clock'];

/** It is made at its first use, since Cloudflare Workers refuse random bytes at module scope. */
export function gregorianState(segment: Segment): GregorianState {
  segment.gregorian ??= newState();
  return segment.gregorian;
}

function newState(): GregorianState {
  const randomNode = randomBytes(6);
  randomNode[0] |= 0x01; // The multicast bit, which no network card has.
  randomNode[5] &= -LANES;
  return {
    fixedLine: new Line(TICKS_PER_MS, 1, 0),
    randomLine: new Line(TICKS_PER_MS, LANES, ORDER_HOLDS_MS),
    sequence: new Uint16Array(randomBytes(2).buffer)[0],
    randomNode,
  };
}

/**
 * For each series, a function that builds a UUID in the pool and returns its offset. `reason` says
 * why the pure engine runs.
 */
export function buildersOf(
  segment: Segment,
  { node, clock }: Settings,
  reason: string,
): Record<Series, () => number> {
  if (node === 'hardware') throw noHardwareAddress(`the pure engine is running: ${reason}`);
  return {
    [V1]: () =>
      typeof node === 'string'
        ? onRandomNodes(segment, 1, clock)
        : onFixedNode(segment, node, clock),
    [V6]: () => onRandomNodes(segment, 6, clock),
    [V7]: () => buildV7(segment, clock),
    [V1_ANY_NODE]: () => onFixedNode(segment, gregorianState(segment).randomNode, clock),
    [V6_ANY_NODE]: () => onWholeTick(segment, clock),
  };
}

// In each of these the claim comes first, since the caller's clock may itself draw from the pool.

function onFixedNode(segment: Segment, node: Uint8Array, clock: GivenClock): number {
  const { fixedLine: line, sequence } = gregorianState(segment);
  line.claim(1, segment.clock, clock);
  const at = draw();
  writeGregorian(pool, at, 1, { ms: line.ms, ticks: line.slot }, sequence + line.epoch);
  for (let i = 0; i < 6; i++) pool[at + 10 + i] = node[i];
  return at;
}

function onRandomNodes(segment: Segment, version: 1 | 6, clock: GivenClock): number {
  const state = gregorianState(segment);
  state.randomLine.claim(1, segment.clock, clock);
  return buildOnRandomNodes(state, version);
}

/** Takes the tick from fixed nodes too, since a v1 may be given this v6's node and sequence. */
function onWholeTick(segment: Segment, clock: GivenClock): number {
  const state = gregorianState(segment);
  const { randomLine: line, fixedLine } = state;
  do line.claim(LANES, segment.clock, clock);
  while (!line.isHolding() && !fixedLine.reserve(line.ms, (line.slot / LANES) | 0, line.reading));
  return buildOnRandomNodes(state, 6);
}

function buildOnRandomNodes(state: GregorianState, version: 1 | 6): number {
  const line = state.randomLine;
  const at = draw();
  const moment = { ms: line.ms, ticks: (line.slot / LANES) | 0 };
  writeGregorian(pool, at, version, moment, state.sequence + EPOCHS + line.epoch);
  for (let i = 0; i < 6; i++) pool[at + 10 + i] = state.randomNode[i];
  pool[at + 15] |= line.slot % LANES;
  return at;
}
