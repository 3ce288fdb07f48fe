// All that one mock remembers, and the values that it derives from its seed and clock.
//
// docs/testing.md promises these values for every later release. So they depend on nothing of an
// engine, and no change here may alter one.
import { sha256 } from '@noble/hashes/sha2.js';
import { stamp, TICKS_PER_MS, writeGregorian, writeV7 } from '../engine/layout.js';
import { activeMock } from '../engine/mock.js';
import { utf8 } from '../engine/utf8.js';
import { coded } from '../errors.js';
import type { Position } from '../snowflake/counter.js';
import { checkTime, join, keyOf, type Layout, startOf, tickAt } from '../snowflake/layout.js';
import { TickCounter } from './tick-counter.js';

/** The time of a mock that has no clock: the start of 2026, in UTC. */
const FIXED_MS = 1_767_225_600_000;

const BLOCK_BYTES = 32;

/** A v7 has a counter of 32 bits. */
const V7_PER_MS = 2 ** 32;

export class MockState {
  /** The node of v1 and v6. */
  readonly node: Uint8Array;
  readonly #clockSequence: number;
  readonly #seed: string;
  readonly #clock: (() => number) | undefined;
  #blocksDrawn = 0;
  readonly #v7Counter = new TickCounter(V7_PER_MS);
  readonly #gregorianCounter = new TickCounter(TICKS_PER_MS);
  readonly #snowflakeCounters = new Map<string, TickCounter>();

  constructor(seed: string, clock: (() => number) | undefined) {
    this.#seed = seed;
    this.#clock = clock;
    const first = this.draw(16);
    this.#clockSequence = (first[8] << 8) | first[9];
    this.node = first.slice(10);
    this.node[0] |= 0x01; // The multicast bit marks the node as no network card's.
  }

  now(): number {
    return this.#clock?.() ?? FIXED_MS;
  }

  /** Returns the start of the next blocks. The rest of the last block is never used. */
  draw(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; at += BLOCK_BYTES) {
      const block = sha256(utf8(`${this.#blocksDrawn++}:${this.#seed}`));
      bytes.set(block.subarray(0, length - at), at);
    }
    return bytes;
  }

  v4(): Uint8Array {
    const uuid = this.draw(16);
    stamp(uuid, 0, 4);
    return uuid;
  }

  v7(ms: number): Uint8Array {
    const { tick, sequence } = this.#v7Counter.claim(ms);
    const uuid = this.draw(16);
    writeV7(uuid, 0, tick, sequence);
    return uuid;
  }

  /** Each has a timestamp to itself, so it stays distinct with any node, clock sequence or version. */
  gregorian(version: 1 | 6, ms: number, node: Uint8Array): Uint8Array {
    const { tick, sequence } = this.#gregorianCounter.claim(ms);
    const uuid = new Uint8Array(16);
    writeGregorian(uuid, 0, version, { ms: tick, ticks: sequence }, this.#clockSequence);
    uuid.set(node, 10);
    return uuid;
  }

  snowflake(layout: Layout, worker: number): bigint {
    const nowMs = this.#clock?.() ?? Math.max(FIXED_MS, layout.epoch);
    const { tick, sequence } = this.#claimSnowflake(layout, worker, tickAt(layout, nowMs));
    // Unlike a real worker, this one may run any distance ahead of a clock that stands still.
    checkTime(layout, tick, nowMs < layout.epoch ? nowMs : startOf(layout, tick));
    return join(layout, { tick, worker, sequence });
  }

  #claimSnowflake(layout: Layout, worker: number, tick: number): Position {
    const key = keyOf(layout, worker);
    const counter = this.#snowflakeCounters.get(key) ?? new TickCounter(2 ** layout.sequenceBits);
    this.#snowflakeCounters.set(key, counter);
    return counter.claim(tick);
  }
}

/** The state of whichever mock is on, for a generator that was made under a mock. */
export function activeState(): MockState {
  const mock = activeMock<{ state: MockState }>();
  if (mock) return mock.state;
  const message =
    'This generator was made under mockIds, and no mock is on. ' +
    'Call mockIds again, or make a new generator for real IDs';
  throw coded('IDMINT_CLOSED', new Error(message));
}
