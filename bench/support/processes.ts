import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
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

/** Starts a file of bench/children/. */
export function start(name: string, args: (string | number)[]): ChildProcess {
  return fork(`bench/children/${name}.ts`, args.map(String), {
    execArgv: ['--import', 'tsx', '--expose-gc'],
    serialization: 'advanced',
  });
}

/** The child's next message. */
export function reply<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    child.once('message', (message) => resolve(message as T));
    child.once('close', (code) => reject(new Error(`${child.spawnargs.at(4)} ended with ${code}`)));
  });
}

/** Runs a child to its end, so that it competes with nothing after it, and returns its message. */
export async function ask<T>(name: string, ...args: (string | number)[]): Promise<T> {
  const child = start(name, args);
  const closed = new Promise((resolve) => child.once('close', resolve));
  const message = await reply<T>(child);
  await closed;
  return message;
}
