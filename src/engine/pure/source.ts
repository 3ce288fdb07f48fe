// Where the pure engine's random bytes come from, when `crypto` may be a polyfill, a mock or absent.
import { coded, messageOf } from '../../errors.js';

/** How many blocks of 16 bytes are remembered, to catch a source that goes round in a circle. */
const MEMORY = 1024;
const seen: string[] = [];

let inRandomUuid = false;

/**
 * Puts fresh random bytes at the end of `pool`, and returns the offset at which they start.
 *
 * Only the platform's own generator fills the whole pool. Any other source gives 16 bytes, which
 * are used at once, so nothing of a mock is left when it is restored.
 */
export function fetchRandom(pool: Uint8Array): number {
  let cause: unknown;
  for (const source of [fromPlatform, fromRandomUuid, fromStandIn]) {
    cause = undefined; // Only the last source's error is that of `getRandomValues` alone.
    try {
      const bytes = source(pool);
      if (bytes && looksRandom(bytes.slice(-32))) {
        pool.set(bytes.slice(-16), pool.length - 16);
        return bytes === pool ? 0 : pool.length - 16;
      }
    } catch (error) {
      cause = error;
    }
  }
  // Cloudflare Workers have the function, and refuse to run it at module scope.
  const fault =
    cause && typeof globalThis.crypto?.getRandomValues === 'function'
      ? `failed: ${messageOf(cause)}`
      : 'is missing or not random. In React Native, install react-native-get-random-values';
  throw coded('IDMINT_NO_RANDOMNESS', new Error(`crypto.getRandomValues ${fault}`, { cause }));
}

/**
 * Web Crypto has to refuse an array of floats, and a mock does not think of that. The question is
 * put anew each time, since one and the same spy may pass calls through now and fake them later.
 */
function fromPlatform(pool: Uint8Array): Uint8Array | undefined {
  try {
    crypto.getRandomValues(new Float32Array() as never);
  } catch (error) {
    if ((error as Error).name === 'TypeMismatchError') return crypto.getRandomValues(pool.fill(0));
  }
}

/** The first 8 digits of a v4 are all random. A polyfill of `randomUUID` may call our own `v4`. */
function fromRandomUuid(): Uint8Array | undefined {
  if (inRandomUuid) return;
  inRandomUuid = true;
  try {
    return new Uint8Array(new Uint32Array(8).map(() => parseInt(crypto.randomUUID(), 16)).buffer);
  } finally {
    inRandomUuid = false;
  }
}

/** Asks twice, so that constant bytes show at once. A stand-in may fill its argument or return. */
function fromStandIn(): Uint8Array {
  const ask = () => {
    const block = new Uint8Array(16);
    const result = crypto.getRandomValues(block);
    return result?.length >= 16 ? result.slice(0, 16) : block;
  };
  return new Uint8Array([...ask(), ...ask()]);
}

/**
 * Whether 32 bytes are varied and new. A block of 16 that comes twice, or two that are half empty,
 * have at most 17 different values. Random bytes have so few once in 10^14 times.
 */
function looksRandom(sample: Uint8Array): boolean {
  const text = sample.slice(16).join();
  if (new Set(sample).size <= 17 || seen.includes(text)) return false;
  if (seen.push(text) > MEMORY) seen.shift();
  return true;
}
