import { execFileSync } from 'node:child_process';

/** The numbers of the lines that `#if` does not leave out on this machine, counting from 1. */
export function compiledLines(source: string): Set<number> {
  const input = source
    .split('\n')
    .map((line, index) => (/^#(if|elif|else|endif)/.test(line) ? line : index + 1))
    .join('\n');
  const kept = execFileSync('cc', ['-E', '-P', '-x', 'c', '-'], { input, encoding: 'utf8' });
  return new Set(kept.trim().split(/\s+/).map(Number));
}
