import { Module } from 'node:module';

/** `process.getBuiltinModule`, which Node 21, Node 22 before 22.3, and older Bun and Deno lack. */
export function getBuiltin(id: string): unknown {
  try {
    return (
      globalThis.process.getBuiltinModule?.(id) ??
      new Module(id).require?.(id) ??
      Module.createRequire('/')(id) // For Bun. Deno would ask for permission.
    );
  } catch {
    return undefined;
  }
}
