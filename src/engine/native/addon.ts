// What native/binding/ exports. A call that yields nothing, or too little, cannot go on until the
// random pool is refilled, the segment is replaced, or the node is chosen.
import type { Series } from '../series.js';
import type { CounterSettings, SharedCounter } from '../types.js';
import type { NetworkInterface } from './interfaces.js';

export type DirectCall = 'v1' | 'v4' | 'v6' | 'v7' | 'ulid' | 'typeidAgain';

/** A generator as the C core has it. */
export interface AddonGenerator {
  /** For the direct calls. It is good for as long as any of these functions is kept. */
  address: number;
  v1(): string | undefined;
  v6(): string | undefined;
  v7(): string | undefined;
  ulid(): string | undefined;
  typeid(prefix: string): string | undefined;
  /** With the prefix of the last `typeid`. Not reading it again saves a quarter of the call. */
  typeidAgain(): string | undefined;
  /** Overwrites `output`, whose first byte names a series, with one UUID, and returns it. */
  next(output: ArrayBuffer): ArrayBuffer | undefined;
  write(out: Uint8Array, offset: number, count: number, asText: boolean, series: Series): number;
  /** Takes the segment of a folder or, given none, a private one. Returns why it could not. */
  attach(folder?: string, ownerOnly?: boolean): string | undefined;
  /** Whether a segment is attached, and has been neither damaged nor retired. */
  isIntact(): boolean;
  /** Whether the attached segment is still the one that others find in this folder. */
  isAt(folder: string, ownerOnly: boolean): boolean;
  /** Whether every epoch of a time line is in the future, and the segment cannot be retired. */
  isStuckAhead(): boolean;
  /** Whether v6 or v7 is counting on ahead of the clock, as after a step back. */
  isAhead(): boolean;
  /** After a failure, call it again to try again. */
  useStore(folder: string, ownerOnly: boolean): void;
  /** Why the store last failed, or `''`. */
  storeFailure(): string;
  /** Gives v1 a fixed node or, given none, random nodes. */
  setNode(node?: number): void;
  /** Tells the machine that a state, named by 42 bits, uses `node`. True if no other does. */
  announceNode(node: number, stateId: number, onlyIfFree: boolean): boolean;
  setClock(ms: number): void;
  randomNode(): number;
  close(): void;
}

export type AddonFile = [folder: string, ownerOnly: boolean, name: string];

/** The counter of a Snowflake worker as the C core has it. */
export interface AddonCounter extends Omit<SharedCounter, 'renew'> {
  renew(...request: [...counter: AddonFile, ...ledger: AddonFile, movesMark: boolean]): {
    outcome: 'done' | 'no counter' | 'no ledger' | 'damaged counter' | 'damaged ledger';
    why: string;
    tick: number;
    nowMs: number;
  };
}

export interface Addon {
  abi: string;
  poolSize: number;
  /** For the direct call of `v4`, as a generator's is for the others. */
  address: number;
  /** The addresses of the functions for bun:ffi, which native/binding/hot/values.h defines. */
  directCalls(): Record<DirectCall, number>;
  newGenerator(machineOrder: boolean, hasClock: boolean): AddonGenerator;
  newSnowflakes(settings: CounterSettings): AddonCounter;
  v3(name: string | Uint8Array, namespace: Uint8Array): string;
  v4(): string | undefined;
  v5(name: string | Uint8Array, namespace: Uint8Array): string;
  writeV4(out: Uint8Array, offset: number, count: number, asText: boolean): number;
  /** Writes 16 random bytes into `output`, and returns that. */
  nextRandom(output: ArrayBuffer): ArrayBuffer | undefined;
  /** Copies `poolSize` bytes into the random pool. The kernel stands in for any that are broken. */
  refill(bytes: ArrayBuffer): void;
  /** For tests, which compare each tuned routine with its portable twin. */
  usePortableRoutines(portable: boolean): void;
  now(): bigint;
  /** Every IEEE 802 interface but loopback, in the system's order. */
  interfaces(): NetworkInterface[];
  inContainer(): boolean;
  survivesReboot(folder: string): boolean;
  /** The folder that Windows or macOS keeps for this user on this machine. */
  userFolder(): string | undefined;
}
