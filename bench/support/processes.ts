import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The benchmark's own folder, which holds its state and what it compiles. */
export const workDir = mkdtempSync(join(tmpdir(), 'idmint-bench-'));
process.on('exit', () => rmSync(workDir, { recursive: true, force: true }));
process.env.IDMINT_STATE_DIR = workDir;

/** Compiles a file of bench/c/, and returns the path of the result. */
export function compile(source: string, output: string, flags: string[]): string {
  const path = join(workDir, output);
  execFileSync('cc', ['-O3', '-o', path, `bench/c/${source}`, ...flags], { stdio: 'pipe' });
  return path;
}

/** Builds the addon of the cases called "floor", for the children that start after it. */
export function compileFloor(): void {
  const headers = createRequire(import.meta.url)('node-api-headers').include_dir;
  const flags = ['-shared', '-fPIC', '-fno-plt', `-I${headers}`];
  process.env.FLOOR_ADDON ??= compile('floor.c', 'floor.node', flags);
}

/** A command that runs the TypeScript file that follows it. */
export type Runtime = string[];

export const NODE_FLAGS = ['--import', 'tsx', '--expose-gc'];
const THIS_NODE: Runtime = [process.execPath, ...NODE_FLAGS];

/** Runs a file of bench/children/ to its end, and returns the JSON that it prints. */
export function ask<T>(child: string, args: (string | number)[] = [], runtime = THIS_NODE): T {
  const [command, ...flags] = runtime;
  const all = [...flags, `bench/children/${child}.ts`, ...args.map(String)];
  return JSON.parse(execFileSync(command, all, { encoding: 'utf8' }));
}

/** Starts a file of bench/children/ that takes messages. */
export function start(child: string, args: string[]): ChildProcess {
  return fork(`bench/children/${child}.ts`, args, {
    execArgv: NODE_FLAGS,
    serialization: 'advanced',
  });
}

/** The child's next message. */
export function reply<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (code: number) => reject(new Error(`${child.spawnargs.at(4)} ended with ${code}`));
    child.once('close', fail).once('message', (message) => {
      child.off('close', fail);
      resolve(message as T);
    });
  });
}
