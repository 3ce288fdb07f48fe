import { readFileSync } from 'node:fs';

/**
 * Throws if a stripped library imports anything from C++'s runtime. Its trial would not show that,
 * because Node lends what is missing, and Bun does not. Such a file holds mangled names only in its
 * table of imports, so this needs no tool.
 */
export function refuseCxxImports(file: string): void {
  const names = readFileSync(file, 'latin1').match(/(?<=\0)_Z[A-Za-z]\w{2,}(?=\0)/g);
  if (names) throw new Error(`native/binding/runtime.cc must define ${names.join(', ')}`);
}
