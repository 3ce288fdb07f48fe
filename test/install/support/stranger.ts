import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '../../support/temp.js';

/** A library that has the text `abi` in it, and creates a file as soon as it is opened. */
export function stranger(abi) {
  const [library, evidence] = ['stranger.node', 'evidence'].map((name) => join(tempDir(), name));
  const input = `#include <fcntl.h>
    const char abi[] = "${abi}";
    __attribute__((constructor)) static void opened(void) { creat("${evidence}", 0600); }`;
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, '-xc', '-'], { input });
  return { library, wasOpened: () => existsSync(evidence) };
}
