import { readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/** A source file, and the lines to mutate if not all. */
export interface Target {
  file: string;
  lines?: { from: number; to: number };
}

/** `path` as git writes it: from the repository's root, with forward slashes. */
export function fromRoot(path: string): string {
  return relative('.', path).replaceAll(sep, '/');
}

/** The source files that a path names: a folder, a file, or `file:FROM-TO`. */
export function targetsOf(path: string): Target[] {
  const range = /^(.+):(\d+)-(\d+)$/.exec(path);
  if (range) {
    return [{ file: fromRoot(range[1]), lines: { from: Number(range[2]), to: Number(range[3]) } }];
  }
  if (!statSync(path).isDirectory()) return [{ file: fromRoot(path) }];
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(ts|c|h)$/.test(name))
    .sort()
    .map((name) => ({ file: fromRoot(join(path, name)) }));
}
