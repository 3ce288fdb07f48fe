import { readFileSync } from 'node:fs';
import { v7 } from 'idmint';

/** The names of the files that are mapped into a process that has made a UUID. */
export function libraries() {
  v7();
  return [...new Set(readFileSync('/proc/self/maps', 'utf8').match(/(?<=\/)[^/\n]+$/gm))];
}
