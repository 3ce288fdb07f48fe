// On Bun, a call through Node-API costs more than all the rest of a UUID. So the calls that make
// strings go through bun:ffi, to the addon that is already loaded and on the state that it has.
import { messageOf, wrongType } from '../../errors.js';
import { noteFallback } from '../fallbacks.js';
import { environment } from '../host.js';
import type { Addon, AddonGenerator, DirectCall } from './addon.js';

interface Ffi {
  linkSymbols(symbols: Record<string, object>): {
    symbols: Record<DirectCall, (state: number, out: Buffer) => number>;
  };
}

/** Bun has this method as Node does. It is twice as fast as `toString`. */
type Text = Buffer & { latin1Slice(start?: number, end?: number): string };

interface Calls {
  addon: Addon;
  v4(): string;
}

/** Bun may free the code of a library's functions when it collects the library. */
const libraries: unknown[] = [];

/** Before this version, Bun crashes as it loads the addon. */
const OLDEST_FOR_ADDON = '1.2.5';

/** Before this version, bun:ffi crashes the process: at the first call, or after a few workers. */
const OLDEST_FOR_FFI = '1.3.7';

/** Throws on a Bun that must not load the addon at all. */
export function refuseOldBun(): void {
  const obstacle = whyTooOld(OLDEST_FOR_ADDON);
  if (obstacle) throw new Error(obstacle);
}

/** Takes the calls through Node-API, and returns the fastest that this runtime allows. */
export function fastest(calls: Calls): Calls {
  if (!process.versions.bun) return calls;
  let obstacle = whyNotFfi();
  try {
    if (!obstacle) return throughFfi(calls);
  } catch (error) {
    obstacle = messageOf(error);
  }
  noteFallback('bun:ffi', `calls are slower without bun:ffi: ${obstacle}`);
  return calls;
}

function whyNotFfi(): string | undefined {
  const wanted = environment('IDMINT_FFI') ?? '1';
  if (wanted === '0') return 'IDMINT_FFI is "0"';
  if (wanted !== '1') throw wrongType('IDMINT_FFI', '"0" or "1"', wanted);
  return whyTooOld(OLDEST_FOR_FFI);
}

function whyTooOld(oldest: string): string | undefined {
  const version = globalThis.process?.versions?.bun;
  if (!version || rankOf(version) >= rankOf(oldest)) return undefined;
  return `it crashes Bun before ${oldest}, and this is ${version}`;
}

/** A number that sorts as versions do. */
function rankOf(version: string): number {
  return version.split('.').reduce((rank, part) => rank * 1000 + Number.parseInt(part, 10), 0);
}

function throughFfi({ addon, v4: refillAndV4 }: Calls): Calls {
  const ffi = process.getBuiltinModule('bun:ffi') as Ffi; // An import would fail other bundlers.
  const signatures = Object.entries(addon.directCalls()).map(([name, ptr]) => [
    name,
    { ptr, args: ['ptr', 'buffer'], returns: 'i32' },
  ]);
  const library = ffi.linkSymbols(Object.fromEntries(signatures));
  libraries.push(library);
  const { v1, v4, v6, v7, ulid, typeidAgain } = library.symbols;
  const thread = addon.address;

  // Each form has its own buffer: reading a whole one, not a part, saves 5% of a call.
  const uuid = Buffer.alloc(36) as Text;
  const digits = Buffer.alloc(26) as Text;
  const typeId = Buffer.alloc(90) as Text;

  // Each function is written out, because Bun inlines only so many levels of calls. What is
  // returned holds some of the addon's own functions, which keep the state at each address alive.
  function newGenerator(machineOrder: boolean, hasClock: boolean): AddonGenerator {
    const core = addon.newGenerator(machineOrder, hasClock);
    const { address } = core;
    return {
      ...core,
      v1: () => (v1(address, uuid) ? uuid.latin1Slice() : undefined),
      v6: () => (v6(address, uuid) ? uuid.latin1Slice() : undefined),
      v7: () => (v7(address, uuid) ? uuid.latin1Slice() : undefined),
      ulid: () => (ulid(address, digits) ? digits.latin1Slice() : undefined),
      typeidAgain: () => typeId.latin1Slice(0, typeidAgain(address, typeId)) || undefined,
    };
  }
  return {
    addon: { ...addon, newGenerator },
    v4: () => (v4(thread, uuid) ? uuid.latin1Slice() : refillAndV4()),
  };
}
