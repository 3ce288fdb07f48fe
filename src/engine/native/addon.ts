// What native/binding.cc exports. A call that yields nothing, or too little, wants attention: an
// empty random pool or an overwritten segment.
import { describe } from '../../errors.js';
import { loadBinary } from './load.js';

const ABI = 'idmint 1';

/** As in native/pool.h. */
export const POOL_SIZE = 131_072;

/** `series` in native/generator.h. */
export const SERIES = { fixedV1: 0, randomV1: 1, v6: 2, wholeTickV6: 3, v7: 4 } as const;

export interface AddonGenerator {
  fixedV1(): string | undefined;
  randomV1(): string | undefined;
  v6(): string | undefined;
  v7(): string | undefined;
  write(out: Uint8Array, offset: number, count: number, asText: boolean, series: number): number;
  /** Takes the segment of a folder or, given none, a private one. Returns why it could not. */
  attach(folder?: string, personal?: boolean): string | undefined;
  useStore(folder: string, personal: boolean): void;
  /** Why the store last failed, or `''`. */
  storeFailure(): string;
  setNode(node: number): void;
  setClock(ms: number): void;
  /** Nothing unless an intact segment is attached. */
  randomNode(): number | undefined;
  close(): void;
}

export interface Addon {
  abi: string;
  newGenerator(machineOrder: boolean, hasClock: boolean): AddonGenerator;
  v3(name: string | Uint8Array, namespace: Uint8Array): string;
  v4(): string | undefined;
  v5(name: string | Uint8Array, namespace: Uint8Array): string;
  writeV4(out: Uint8Array, offset: number, count: number, asText: boolean): number;
  /** Replaces the random pool with `POOL_SIZE` bytes. */
  refill(random: Uint8Array): void;
  sha1(data: Uint8Array): Uint8Array;
  /** For tests, which compare each tuned kernel with its portable twin. */
  usePortableKernels(portable: boolean): void;
  now(): bigint;
  /** 0 when there is none. */
  hardwareNode(): number;
  inContainer(): boolean;
  survivesReboot(folder: string): boolean;
}

/** The addon, or why it cannot be had. */
export function loadAddon(): Addon | string {
  try {
    const addon = loadBinary() as Addon;
    if (addon.abi === ABI) return addon;
    return `the addon that was found is not this version's: expected "${ABI}", got ${describe(addon.abi)}`;
  } catch (error) {
    return `the addon cannot be loaded: ${String((error as Error).message).split('\n')[0]}`;
  }
}
