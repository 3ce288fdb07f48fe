// This machine as a host.
import { MINGW } from '../../../scripts/addon/compilers.js';
import { compileOsProgram, type Host, newProject, remove } from './host.js';

export function thisMachine(node = process.execPath): Host {
  const project = newProject();
  if (process.platform === 'win32') compileOsProgram(project, 'win', [MINGW]);
  else compileOsProgram(project, process.platform === 'darwin' ? 'mac' : 'linux', ['cc']);

  return {
    project,
    pathOf: (path) => path,
    launch: (args, home) => ({
      command: [node, ...args],
      // Only on Windows can the environment move the default folder of the segment.
      env: process.platform === 'win32' ? { LOCALAPPDATA: home } : { IDMINT_STATE_DIR: home },
    }),
    close: () => remove(project),
  };
}
