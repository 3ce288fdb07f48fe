// The two ways in which an addon is compiled.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compilerFlags, recipeFor } from './gyp.js';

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
  if (tools) Object.assign(env, { CC: `${tools}gcc`, CXX: `${tools}g++` });

  const flags = ['--napi', '--strip', '--strip-bin', `${tools}strip`, '--arch', arch];
  try {
    execFileSync('prebuildify', [...flags, '--target', process.versions.node], { env, stdio });
  } catch {
    throw new Error('node-gyp failed; it needs a C++ compiler, make and Python');
  } finally {
    // node-gyp-build would prefer anything left here to a prebuild.
    rmSync('build', { recursive: true, force: true });
  }
}

/** For Windows, on any system. node-gyp would need Visual Studio, whose C this is not. */
export function compileWithMingw(output: string): void {
  const recipe = recipeFor('win');
  const headers = createRequire(import.meta.url)('node-api-headers');
  const names = Object.values<string[]>(headers.symbols.v8).flat();
  const eachName = `-DNODE_API_FUNCTIONS=${names.map((name) => `X(${name})`).join('')}`;
  const run = (args: string[], moreFlags = ''): void => {
    execFileSync(MINGW, [...args, ...moreFlags.split(' ').filter(Boolean)], { stdio });
  };

  const folder = mkdtempSync(join(tmpdir(), 'idmint-objects-'));
  try {
    const objects = recipe.sources.map((source, i) => {
      const object = join(folder, `${i}.o`);
      const moreFlags = source.endsWith('.cc') ? process.env.CXXFLAGS : process.env.CFLAGS;
      run([...compilerFlags(recipe, source), eachName, '-c', '-o', object, source], moreFlags);
      return object;
    });
    run([...recipe.ldflags, '-o', output, ...objects, ...recipe.libraries], process.env.LDFLAGS);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(isAbsent ? `it needs mingw-w64, with ${MINGW} in PATH` : `${MINGW} failed`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
