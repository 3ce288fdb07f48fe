// On Bun, a call through Node-API costs more than all the rest of a UUID. So the calls that make
// strings go through bun:ffi, to the addon that is already loaded and on the state that it has.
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
  /** Why Bun does not have its faster calls. */
  reason?: string;
}

/** Bun may free the code of a library's functions when it collects the library. */
const libraries: unknown[] = [];

/** Takes the calls through Node-API, and returns the fastest that this runtime allows. */
export function fastest(calls: Calls): Calls {
  if (!process.versions.bun) return calls;
  try {
    return throughFfi(calls);
  } catch (error) {
    return { ...calls, reason: `calls are slower without bun:ffi: ${(error as Error).message}` };
  }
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

  // Reading a whole buffer is 2 ns faster than reading a part, so each form has its own.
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
