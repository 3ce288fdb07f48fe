// Builds addons into prebuilds/. Usage: build-addon.ts [--optional] [TARGET...]
// A target is such as linux-arm64, and by default this machine's.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compileWithMingw, compileWithNodeGyp } from './addon/compilers.js';
import { refuseCxxImports } from './addon/imports.js';
import { addonOf, THIS_TARGET } from './addon/targets.js';

function compile(target: string): void {
  const [platform, arch] = target.split('-');
  if (target === 'win32-x64') compileWithMingw(addonOf(target));
  else if (platform !== 'linux' && platform !== 'darwin') throw new Error('there is no such port');
  else if (platform !== process.platform) throw new Error(`it can be built only on ${platform}`);
  else compileWithNodeGyp(arch);
}

function tryOut(file: string): void {
  const stateDir = mkdtempSync(join(tmpdir(), 'idmint-trial-'));
  const args = ['--import', 'tsx', 'scripts/addon/trial.ts', resolve(file), stateDir];
  const { status, signal } = spawnSync(process.execPath, args, {
    env: { ...process.env, TSX_TSCONFIG_PATH: 'scripts/addon/tsconfig.json' },
    stdio: 'inherit',
    timeout: 120_000,
  });
  rmSync(stateDir, { recursive: true, force: true });
  if (status !== 0) throw new Error(`it compiled, but its trial ended with ${signal ?? status}`);
}

/** Leaves no addon for the target but a new one, which has run if this machine can run it. */
function build(target: string): void {
  const folder = dirname(addonOf(target));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  try {
    compile(target);
    if (/^linux-(x64|arm64)$/.test(target)) refuseCxxImports(addonOf(target));
    if (target === THIS_TARGET) tryOut(addonOf(target));
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

/** node-gyp-build would prefer an addon with tags in its name, and npm would pack it. */
function removeOtherNames(): void {
  for (const path of readdirSync('prebuilds', { recursive: true, encoding: 'utf8' })) {
    if (path.endsWith('.node') && basename(path) !== 'idmint.node') rmSync(join('prebuilds', path));
  }
}

const { values, positionals } = parseArgs({
  options: { optional: { type: 'boolean' } },
  allowPositionals: true,
});

removeOtherNames();
for (const target of positionals.length > 0 ? positionals : [THIS_TARGET]) {
  try {
    if (!/^\w+-\w+$/.test(target)) throw new Error('a target is such as linux-arm64');
    build(target);
  } catch (error) {
    const outcome = values.optional ? ', so the pure engine will run' : '';
    console.warn(`idmint: no addon for ${target} was built${outcome}: ${(error as Error).message}`);
    if (!values.optional) process.exitCode = 1;
  }
}
