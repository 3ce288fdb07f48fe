// A host is a system with a runtime, in which the programs of ../guest/ run on the built package.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recipeFor } from '../../../scripts/addon/gyp.js';
import { OFFLINE } from '../../support/offline.js';

export type Environment = Record<string, string | undefined>;

export interface Host {
  /** The project: the guest programs, with idmint installed beside them. */
  project: string;
  /** What the host calls a path of this machine. */
  pathOf(path: string): string;
  /** How to run `args` in the runtime, for a user whose files are all in the empty folder `home`. */
  launch(args: string[], home: string): { command: string[]; env: Environment };
  close(): void;
}

/** Makes a project in a new temporary folder. */
export function newProject(): string {
  const project = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'idmint-port-')));
  const copy = (from: string, to: string) =>
    fs.cpSync(from, join(project, to), { recursive: true, dereference: true });
  const { files, dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  for (const name of [...files, 'package.json']) copy(name, `node_modules/idmint/${name}`);
  for (const name of Object.keys(dependencies))
    copy(`node_modules/${name}`, `node_modules/${name}`);
  copy('test/ports/guest', '.');
  copy('test/install/support/known-answers.cjs', 'known-answers.cjs');
  return project;
}

export const remove = (folder: string): void =>
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 });

/** Compiles `main` with a system's port, as os.exe in the project. */
export function compileOsProgram(
  project: string,
  system: Parameters<typeof recipeFor>[0],
  [compiler, ...flags]: string[],
  main = 'test/ports/guest/os.c',
): void {
  const { sources, libraries } = recipeFor(system);
  execFileSync(compiler, [
    ...['-std=c11', '-Wall', '-Wextra', '-Werror', '-Inative/os', ...flags],
    ...['-o', join(project, 'os.exe'), main],
    ...sources.filter((path) => path.startsWith('native/os/')),
    ...libraries,
  ]);
}

/** Calls a function that a guest program exports, as a new user of the host. */
export async function callGuest(
  host: Host,
  file: string,
  name: string,
  changes: Environment = {},
  timeout = 240_000,
) {
  const dir = fs.mkdtempSync(join(host.project, 'run-'));
  const home = join(dir, 'home');
  fs.mkdirSync(home);
  const main = host.pathOf(join(host.project, 'main.mjs'));
  const { command, env } = host.launch([main, file, name], home);
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^(IDMINT_|XDG_|VITEST)/.test(key),
  );

  // Node under wine can use neither a pipe nor a file of this machine as a standard stream.
  const child = spawn(command[0], command.slice(1), {
    cwd: dir,
    env: { ...Object.fromEntries(inherited), ...OFFLINE, ...env, ...changes },
    stdio: 'ignore',
    timeout,
  });
  const [code, signal] = await once(child, 'exit');
  const outcome = join(dir, 'outcome.json');
  if (!fs.existsSync(outcome)) throw new Error(`${command.join(' ')} ended with ${signal ?? code}`);
  const { value, error } = JSON.parse(fs.readFileSync(outcome, 'utf8'));
  if (error) throw new Error(`In the guest: ${error}`);
  return value;
}
