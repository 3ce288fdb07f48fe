// Builds the addon for this machine into prebuilds/.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

// Most installations of Node carry its headers, which spares node-gyp a download.
const nodeDir = join(process.execPath, '..', '..');
const env = { ...process.env };
if (existsSync(join(nodeDir, 'include/node/node_api.h'))) env.npm_config_nodedir ??= nodeDir;

try {
  execSync(`prebuildify --napi --strip --tag-libc --target ${process.versions.node}`, {
    env: { ...env, JOBS: 'max', npm_config_loglevel: 'error' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
} finally {
  // node-gyp-build would prefer anything left here to the prebuild.
  rmSync('build', { recursive: true, force: true });
}
