// Linux with musl as a host. npm has no such Node, so the runtime is Bun, on Debian's musl.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compileOsProgram, type Host, newProject, remove } from './host.js';
import { tool } from './tools.js';

const DEBIAN = '/usr/lib/x86_64-linux-gnu';

/** Bun needs a C++ library, and Debian's needs a few things of glibc's that musl lacks. */
function lendLibraries(folder: string): void {
  mkdirSync(folder);
  for (const name of ['libstdc++.so.6', 'libgcc_s.so.1']) {
    symlinkSync(join(DEBIAN, name), join(folder, name));
  }
  const shim = join(folder, 'ld-linux-x86-64.so.2'); // A name that the C++ library asks for.
  execFileSync('musl-gcc', ['-shared', '-fPIC', '-o', shim, 'test/ports/support/musl-shim.c']);
}

export function startMusl(): Host {
  const project = newProject();
  const bun = tool('muslBun');
  const libraries = join(project, 'lib');
  lendLibraries(libraries);
  // musl-gcc leaves out the kernel's headers.
  const kernel = ['-idirafter', '/usr/include', '-idirafter', '/usr/include/x86_64-linux-gnu'];
  compileOsProgram(project, 'linux', ['musl-gcc', ...kernel]);

  // The default folders are the user's own, with a /dev/shm that only this run sees.
  const isolated = ['unshare', '--mount', 'sh', '-ec', 'mount -t tmpfs none /dev/shm; exec "$@"'];
  return {
    project,
    pathOf: (path) => path,
    launch: (args, home) => ({
      command: [...isolated, 'sh', 'env', `LD_LIBRARY_PATH=${libraries}`, bun, ...args],
      env: { HOME: home, DO_NOT_TRACK: '1' },
    }),
    close: () => remove(project),
  };
}
