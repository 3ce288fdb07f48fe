import * as engine from '#engine';
import { randomBytes } from '../uuid/make/random-bytes.js';

const NS_PER_SECOND = 1_000_000_000n;
const NS_FROM_1900_TO_1970 = 2_208_988_800n * NS_PER_SECOND;

/** The low bits of an NTP time that together stand for just under a millisecond. */
const FINE_BITS = 22n;

let latest = 0n;

/**
 * The time in NTP's format: 32 bits of seconds since 1900, which wrap in 2036, and 32 of fraction.
 *
 * A clock may be coarse or stand still, and equal times would give equal prefixes. So no time
 * repeats within a thread, and random bits below the millisecond keep threads apart.
 */
export function ntpNow(): bigint {
  const now = ((engine.now() + NS_FROM_1900_TO_1970) << 32n) / NS_PER_SECOND;
  const [noise] = new BigUint64Array(randomBytes(8).buffer);
  const time = now ^ (noise >> (64n - FINE_BITS));
  latest = time > latest ? time : latest + 1n;
  return BigInt.asUintN(64, latest);
}
