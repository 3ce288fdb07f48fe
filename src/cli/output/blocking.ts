// All input and output blocks, so a slow reader holds the command back and nothing piles up.
import { codeOf } from '../failure.js';

/** Repeats a read or a write for as long as a non-blocking descriptor is not ready for it. */
export function blocking(call: () => number): number {
  for (let pauseMs = 0.02; ; pauseMs = Math.min(2 * pauseMs, 20)) {
    try {
      return call();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
}
