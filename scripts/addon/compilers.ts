// The two ways in which an addon is compiled.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { recipeFor } from './gyp.js';

export const MINGW = 'x86_64-w64-mingw32-gcc';
const TRIPLETS: Record<string, string> = { x64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };

const stdio: ['ignore', 'ignore', 'inherit'] = ['ignore', 'ignore', 'inherit'];

/** For Linux and macOS, on the same system. */
export function compileWithNodeGyp(arch: string): void {
  const env: NodeJS.ProcessEnv = { ...process.env, JOBS: 'max', npm_config_loglevel: 'error' };

  // Most installations of Node carry its headers, which spares node-gyp a download.
  const nodeDir = join(process.execPath, '../..');
  if (existsSync(join(nodeDir, 'include/node/node_api.h'))) env.npm_config_nodedir ??= nodeDir;

  // prebuildify's --arch picks no compiler. Apple's takes either processor.
  const tools = process.platform === 'linux' && arch !== process.arch ? `${TRIPLETS[arch]}-` : '';
  if (tools) env.CC = `${tools}gcc`;
  env.LINK = env.CC ?? 'cc'; // node-gyp would link with a C++ compiler.

  const flags = ['--napi', '--strip', '--strip-bin', `${tools}strip`, '--arch', arch];
  try {
    execFileSync('prebuildify', [...flags, '--target', process.versions.node], { env, stdio });
  } catch {
    throw new Error('node-gyp failed; it needs a C compiler, make and Python');
  } finally {
    // node-gyp-build would prefer anything left here to a prebuild.
    rmSync('build', { recursive: true, force: true });
  }
}

/** For Windows, on any system. node-gyp would need Visual Studio, whose C this is not. */
export function compileWithMingw(output: string): void {
  const { sources, defines, cflags, ldflags, libraries } = recipeFor('win');
  const headers = createRequire(import.meta.url)('node-api-headers');
  const names = Object.values<string[]>(headers.symbols.v8).flat();
  const eachName = `NODE_API_FUNCTIONS=${names.map((name) => `X(${name})`).join('')}`;
  const flags = [
    ...[...defines, eachName].map((definition) => `-D${definition}`),
    `-I${headers.include_dir}`,
    ...cflags,
    ...ldflags,
    ...`${process.env.CFLAGS ?? ''} ${process.env.LDFLAGS ?? ''}`.split(' ').filter(Boolean),
  ];
  try {
    execFileSync(MINGW, [...flags, '-o', output, ...sources, ...libraries], { stdio });
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(isAbsent ? `it needs mingw-w64, with ${MINGW} in PATH` : `${MINGW} failed`);
  }
}
