/** `process.getBuiltinModule`, which Node 21, and 22 before 22.3, do not have. */
export function getBuiltin(id: string): unknown {
  try {
    return globalThis.process.getBuiltinModule?.(id) ?? module.require(id);
  } catch {
    return undefined;
  }
}
