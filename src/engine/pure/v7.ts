import { writeV7 } from '../layout.js';
import type { Settings } from '../types.js';
import { draw, pool } from './random.js';
import type { Segment } from './segment.js';

/**
 * Builds a v7 in the pool, and returns its offset. The claim comes first, since the caller's clock
 * may itself draw from the pool.
 */
export function buildV7(segment: Segment, clock?: Settings['clock']): number {
  const line = segment.v7Line;
  line.claim(1, segment.clock, clock);
  const at = draw();
  // 12 bits of time and 6 of lane, 6 of epoch, and the first 8 of the 50 random bits.
  writeV7(pool, at, line.ms, (line.slot << 14) | (line.epoch << 8) | pool[at]);
  return at;
}
