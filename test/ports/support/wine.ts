// Windows as a host: a real node.exe under wine, in a prefix of its own. Every process of it starts
// in a new network namespace, so none can reach a network.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { MINGW } from '../../../scripts/addon/compilers.js';
import { tool } from '../../support/tools.js';
import { compileOsProgram, type Host, newProject, remove } from './host.js';

/** Of the one network card that wine sees. RFC 7042 keeps it for documentation. */
export const CARD = '00:00:5e:00:53:07';

/**
 * The arguments of `unshare`. Debian's wine has no preloader to reserve the addresses that Windows
 * needs, so a process whose heap is placed at random now and then fails to start.
 */
const ISOLATED = ['--net', 'setarch', '--addr-no-randomize'];

export interface Wine extends Host {
  /** The same Windows with another node.exe, which it knows as `name`. */
  running(node: string, name: string): Host;
  reboot(): void;
}

/** Compiles a C file of this folder into a shared library, and returns its path. */
function library(compiler: string, source: string, output: string): string {
  execFileSync(compiler, ['-shared', '-fPIC', '-O2', '-o', output, `test/ports/support/${source}`]);
  return output;
}

export function startWine(): Wine {
  const project = newProject();
  compileOsProgram(project, 'win', [MINGW]);
  const settings = {
    WINEPREFIX: join(project, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=', // No downloads, and no menus.
    LC_ALL: 'C.UTF-8',
    NODE_EXTRA_CA_CERTS: undefined, // Each process would load them.
    LD_PRELOAD: library('cc', 'coarse-clock.c', join(project, 'coarse-clock.so')),
  };
  const env = { ...process.env, ...settings };
  const script = (text: string) =>
    execFileSync('unshare', [...ISOLATED, 'sh', '-ec', text], { env, stdio: 'ignore' });
  const pathOf = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

  // The server outlasts the pauses between tests, but not a test run that was killed.
  const boot = () =>
    script(`ip link add card address ${CARD} type veth peer name wire
      wineserver -p120
      wine winecfg -v win10`);
  const shutDown = () => script('wineserver -k; wineserver -w');

  function running(node: string, name: string): Host {
    const program = join(project, name);
    // wine then maps the program instead of copying it, which halves the cost of each process.
    execFileSync('x86_64-w64-mingw32-objcopy', ['--file-alignment=4096', node, program]);
    return {
      project,
      pathOf,
      launch: (args, home) => ({
        command: ['unshare', ...ISOLATED, 'wine', pathOf(program), ...args],
        env: { ...settings, GUEST_LOCALAPPDATA: pathOf(home) }, // wine would overwrite the real one.
      }),
      close() {
        shutDown();
        remove(project);
      },
    };
  }

  mkdirSync(settings.WINEPREFIX);
  const host = running(tool('windowsNode'), 'node.exe');
  boot();
  const system = join(settings.WINEPREFIX, 'drive_c/windows/system32');
  library(MINGW, 'bcryptprimitives.c', join(system, 'bcryptprimitives.dll'));
  return {
    ...host,
    running,
    reboot() {
      shutDown();
      boot();
    },
  };
}
