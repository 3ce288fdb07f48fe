// The little that is asked of `process`, which a browser lacks.

/** An environment variable. Empty counts as unset, and so does one that Deno may not read. */
export function environment(name: string): string | undefined {
  try {
    return globalThis.process?.env[name] || undefined;
  } catch {
    return undefined;
  }
}

/**
 * Calls `forget` around a Node startup snapshot, every copy of which would otherwise repeat the
 * same state. Returns whether a snapshot is being built.
 */
export function forgetInSnapshot(forget: () => void): boolean {
  const snapshot = globalThis.process?.getBuiltinModule?.('node:v8')?.startupSnapshot;
  if (!snapshot?.isBuildingSnapshot()) return false;
  snapshot.addSerializeCallback(forget);
  snapshot.addDeserializeCallback(forget); // A later serialize callback may have made a UUID.
  return true;
}
