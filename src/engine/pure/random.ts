import { forgetInSnapshot } from '../host.js';
import { stamp } from '../layout.js';
import { put, toText, WIDTH } from '../text.js';
import type { Format } from '../types.js';
import { fetchRandom } from './source.js';

/** The most that Web Crypto gives in one request. */
const POOL_SIZE = 65_536;

/** Bytes from the platform's CSPRNG, fetched in bulk because each refill costs microseconds. */
export const pool = /* @__PURE__ */ new Uint8Array(POOL_SIZE);
let next = POOL_SIZE;
let watchingSnapshots = false;

/** Hands out 16 fresh bytes of `pool`, to read or overwrite at once. Returns their offset. */
export function draw(): number {
  if (next === POOL_SIZE) refill();
  next += 16;
  return next - 16;
}

function refill(): void {
  if (!watchingSnapshots) {
    watchingSnapshots = true;
    forgetInSnapshot(() => {
      pool.fill(0);
      next = POOL_SIZE;
    });
  }
  next = fetchRandom(pool);
}

const output = /* @__PURE__ */ new Uint8Array(16);

/** The 16 bytes at `at` in the pool, as an array of their own that the next call overwrites. */
export function copyOut(at: number): Uint8Array {
  for (let i = 0; i < 16; i++) output[i] = pool[at + i];
  return output;
}

export function fillRandom(out: Uint8Array): void {
  for (let done = 0; done < out.length; ) {
    const at = draw();
    for (let i = 0; i < 16 && done < out.length; i++) out[done++] = pool[at + i];
  }
}

export function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  fillRandom(bytes);
  return bytes;
}

function drawV4(): number {
  const at = draw();
  stamp(pool, at, 4);
  return at;
}

export function v4(): string {
  return toText(pool, drawV4());
}

export function nextV4(): Uint8Array {
  return copyOut(drawV4());
}

export function writeV4(out: Uint8Array, offset: number, count: number, format: Format): void {
  const width = WIDTH[format];
  for (let i = 0; i < count; i++) put(pool, drawV4(), out, offset + i * width, format);
}
