// Builds the addon into prebuilds/. Usage: build-addon.ts [--optional] [x64] [arm64]
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const TRIPLETS: Record<string, string> = { x64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };

function build(arch: string): void {
  if (process.platform !== 'linux') throw new Error(`there is no port to ${process.platform}`);
  const env: NodeJS.ProcessEnv = { ...process.env, JOBS: 'max', npm_config_loglevel: 'error' };

  // Most installations of Node carry its headers, which spares node-gyp a download.
  const nodeDir = join(process.execPath, '../..');
  if (existsSync(join(nodeDir, 'include/node/node_api.h'))) env.npm_config_nodedir ??= nodeDir;

  // prebuildify's --arch names the result, but picks no compiler.
  const tools = arch === process.arch ? '' : `${TRIPLETS[arch]}-`;
  if (tools) Object.assign(env, { CC: `${tools}gcc`, CXX: `${tools}g++` });

  const flags = ['--napi', '--tag-libc', '--strip', '--strip-bin', `${tools}strip`];
  execFileSync('prebuildify', [...flags, '--arch', arch, '--target', process.versions.node], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

const { values, positionals } = parseArgs({
  options: { optional: { type: 'boolean' } },
  allowPositionals: true,
});

try {
  for (const arch of positionals.length > 0 ? positionals : [process.arch]) build(arch);
} catch (error) {
  const outcome = values.optional ? ', so the pure engine will run' : '';
  console.warn(`idmint: the addon was not built${outcome}: ${(error as Error).message}`);
  if (!values.optional) process.exitCode = 1;
} finally {
  // node-gyp-build would prefer anything left here to a prebuild.
  rmSync('build', { recursive: true, force: true });
}
