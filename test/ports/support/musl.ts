// Linux with musl as a host. The runtime is a Node that was built for Alpine, on Debian's musl.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tool } from '../../support/tools.js';
import { compileOsProgram, type Host, newProject, remove } from './host.js';

const DEBIAN = '/usr/lib/x86_64-linux-gnu';

/** Node runs the application that it holds only while a fuse in its file ends in 1. */
function extractNode(path: string): string {
  const program = readFileSync(tool('muslPnpm'));
  const fuse = program.indexOf('NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:1');
  program.write(':0', program.indexOf(':1', fuse));
  writeFileSync(path, program, { mode: 0o755 });
  return path;
}

/** Node needs a C++ library, and Debian's needs a few things of glibc's that musl lacks. */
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
  const node = extractNode(join(project, 'node'));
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
      command: [...isolated, 'sh', 'env', `LD_LIBRARY_PATH=${libraries}`, node, ...args],
      env: { HOME: home },
    }),
    close: () => remove(project),
  };
}
