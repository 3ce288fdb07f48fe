// The little that is asked of Node's `process`. A browser has none, and edge runtimes, bundlers
// and test runners have look-alikes, in which any member may be missing, be odd or throw.

/** Looked up by name, since Next.js warns about each member of it that an edge bundle mentions. */
function host(): NodeJS.Process {
  return Reflect.get(globalThis, 'process');
}

/** An environment variable. Empty counts as unset, and so does one that Deno may not read. */
export function environment(name: string): string | undefined {
  try {
    const value = host().env[name];
    return typeof value === 'string' && value !== '' ? value : undefined;
  } catch {
    return undefined;
  }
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
