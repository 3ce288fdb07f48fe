// The little that is asked of Node's `process`. A browser has none, and edge runtimes, bundlers
// and test runners have look-alikes, in which any member may be missing, be odd or throw.
import { noteFallback } from './fallbacks.js';
import { isGranted } from './permissions.js';

/** Looked up by name, since Next.js warns about each member of it that an edge bundle mentions. */
function host(): NodeJS.Process {
  return Reflect.get(globalThis, 'process');
}

const unreadVariables = new Set<string>();

/** An environment variable. Empty counts as unset, and so does one that Deno may not read. */
export function environment(name: string): string | undefined {
  try {
    if (!isGranted({ name: 'env', variable: name })) {
      const names = Array.from(unreadVariables.add(name)).join(', ');
      noteFallback('environment', `without --allow-env, these variables are ignored: ${names}`);
      return undefined;
    }
    const value = host().env[name];
    return typeof value === 'string' && value !== '' ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A steady clock in milliseconds, if the host has one that moves within microseconds. A browser's
 * is coarsened, and a fake one stands still. On Windows it would be of no use: there `Date.now()`
 * lags by up to 16 ms, and by another amount in each process.
 */
export function fineClock(): (() => number) | undefined {
  try {
    const { hrtime, platform } = host();
    if (platform === 'win32') return undefined;
    // A quarter cheaper than `performance.now()`.
    const read = (): number => {
      const time = hrtime();
      return time[0] * 1e3 + time[1] * 1e-6;
    };
    return new Set(Array.from({ length: 100 }, read)).size > 2 ? read : undefined;
  } catch {
    return undefined;
  }
}

/** Node's `crypto.hash`, if the host has one. */
export function hostHash(): typeof import('node:crypto').hash | undefined {
  try {
    return host().getBuiltinModule('node:crypto').hash;
  } catch {
    return undefined;
  }
}

/** Emits a process warning, or writes to the console where there are none. */
export function warn(error: Error): void {
  try {
    host().emitWarning(error);
  } catch {
    console.warn(error);
  }
}

/** Whether this is the module scope of a Cloudflare Worker, where the clock reads 0. */
export function isClockWithheld(): boolean {
  return (
    Date.now() === 0 && Reflect.get(globalThis, 'navigator')?.userAgent === 'Cloudflare-Workers'
  );
}

/**
 * Calls `forget` around a Node startup snapshot, every copy of which would otherwise repeat the
 * same state. Returns whether a snapshot is being built.
 */
export function forgetInSnapshot(forget: () => void): boolean {
  try {
    const snapshot = host().getBuiltinModule('node:v8').startupSnapshot;
    if (!snapshot.isBuildingSnapshot()) return false;
    snapshot.addSerializeCallback(forget);
    snapshot.addDeserializeCallback(forget); // A later serialize callback may have made a UUID.
    return true;
  } catch {
    return false;
  }
}
