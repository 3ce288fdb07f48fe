import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { tempDir } from '../../support/temp.js';

/** Compiles one of the C files in this folder, and returns the path of the result. */
export function compile(name, flags = []) {
  const binary = join(tempDir(), name);
  execFileSync('cc', ['-o', binary, `test/faults/support/${name}.c`, ...flags]);
  return binary;
}
