// v7 keys for old rows, whose times come in any order.
//
// The 74 bits after the time are one number, which starts at random below 2^73 and grows by a
// random step of 1 to 2^42 at every call, whatever the time (RFC 9562, 6.2, method 2). So:
//
// - The IDs of a millisecond rise whenever it comes back, and nothing is kept for each one.
// - The number lasts for at least 2^31 calls, and one backfill never has it twice.
// - Two backfills start apart by 73 random bits.
// - Copies of one backfill, in a startup snapshot or a cloned machine, part at their next step and
//   drift further apart with each. No random bits wait here for a copy to repeat.
import { writeV7 } from '../../engine/layout.js';
import { activeMock, type Mock } from '../../engine/mock.js';
import { toText } from '../../engine/text.js';
import type { Engine } from '../../engine/types.js';
import { coded } from '../../errors.js';
import { field } from '../read/fields.js';
import { toMs } from '../time.js';

/**
 * Returns a v7 in exactly the millisecond of `time`, a `Date` or Unix milliseconds.
 * @throws `IDMINT_OUT_OF_RANGE` for a time that no v7 has, or after at least 2^31 calls.
 */
export type Backfill = (time: Date | number) => string;

// A double cannot hold 74 bits, so the number is kept as its `high` 32 and its `low` 42.
const HIGH_LIMIT = 0x1_0000_0000;
const LOW_LIMIT = 0x400_0000_0000;

const uuid = /* @__PURE__ */ new Uint8Array(16);

/** `start` is the high 32 bits of the number. Without it, the first call draws 31 of them. */
export function openBackfill(fillRandom: Engine['fillRandom'], start?: number): Backfill {
  let high = start;
  let low = 0;

  return (time) => {
    const ms = toMs('time', time, 7);
    fillRandom(uuid);
    high ??= field(uuid, 0, 4) >>> 1;
    low += 1 + Math.floor(field(uuid, 10, 6) / 64);
    if (low >= LOW_LIMIT) {
      low -= LOW_LIMIT;
      high++;
    }
    if (high >= HIGH_LIMIT) throw usedUp();

    for (let i = 15, rest = low; i >= 10; i--, rest = Math.floor(rest / 256)) uuid[i] = rest;
    writeV7(uuid, 0, ms, high);
    return toText(uuid);
  };
}

/** A backfill that draws on the mock while one is on. */
export function mockableBackfill(fillRandom: Engine['fillRandom']): Backfill {
  const real = openBackfill(fillRandom);
  const openMocked = (mock: Mock): Backfill => openBackfill(mock.fillRandom);
  return (time) => (activeMock()?.once(openMocked) ?? real)(time);
}

function usedUp(): RangeError {
  const message = 'This backfill has made all the IDs that it can keep in order. Create another';
  return coded('IDMINT_OUT_OF_RANGE', new RangeError(message));
}
