// Builds and runs the C test programs.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll } from 'vitest';
import { discard } from '../../support/temp.js';

/**
 * One compiler with one set of flags, which compiles each source once for all the programs of a test
 * file. Call this outside the tests.
 */
export function compilerWith(flagsFor: (source?: string) => string[], command = 'cc') {
  const objects = new Map<string, string>();
  let folder: string;
  afterAll(() => folder && discard(folder));

  function objectOf(source: string) {
    if (!objects.has(source)) {
      const object = join(folder, `${objects.size}.o`);
      execFileSync(command, [...flagsFor(source), '-c', '-o', object, source]);
      objects.set(source, object);
    }
    return objects.get(source);
  }

  /** Returns the path of the program, which is named for its first source. */
  return function build(sources: string[], linkFlags: string[] = []) {
    folder ??= mkdtempSync(join(tmpdir(), 'idmint-objects-'));
    const program = join(folder, basename(sources[0], '.c'));
    execFileSync(command, [...flagsFor(), '-o', program, ...sources.map(objectOf), ...linkFlags]);
    return program;
  };
}

export function run(...[command, ...args]: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8' });
  if (error) throw error;
  return { status, output: stdout + stderr };
}
