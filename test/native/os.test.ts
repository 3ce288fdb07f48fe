// The real system under the C core, for which the unit tests have fakes.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileOsProgram } from '../ports/support/host.js';
import { tempDir } from '../support/temp.js';

test.runIf(process.platform === 'linux')(
  'Linux keeps to os.h, and syncs a file before its name (test/ports/ has the other systems)',
  () => {
    const folder = tempDir();
    const tracing = ['-Wl,--wrap=fsync,--wrap=renameat', 'test/native/os/trace.c'];
    compileOsProgram(folder, 'linux', ['cc', ...tracing]);
    const args = ['check', join(folder, 'state')];
    expect(spawnSync(join(folder, 'os.exe'), args, { encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: '0 failed\n',
      stderr: 'sync the file\nrename\nsync the folder\n'.repeat(2),
    });
  },
);

test.runIf(process.platform === 'linux')(
  'Linux tells of its boot, containers, file systems, a faked clock and copies of a file',
  () => {
    const [build, folder] = [tempDir(), tempDir()];
    const wrapping = '-Wl,--wrap=fstatfs,--wrap=readlink,--wrap=clock_gettime';
    compileOsProgram(build, 'linux', ['cc', wrapping], 'test/native/os/linux.c');
    const { status, stdout } = spawnSync(join(build, 'os.exe'), [folder], { encoding: 'utf8' });
    const { birthtimeNs } = statSync(join(folder, 'file'), { bigint: true });
    expect({ status, stdout }).toEqual({ status: 0, stdout: `born at ${birthtimeNs}\n` });
  },
);
