// The shells of Windows leave `*` and `?` in file names for the command to expand.
import { readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { cannot, codeOf } from '../failure.js';

const WILDCARD = /[*?]/;

/** Replaces each pattern with its files, sorted. One that matches none stays, to be reported. */
export function expandWildcards(paths: string[]): string[] {
  if (process.platform !== 'win32') return paths;
  return paths.flatMap((path) => {
    const { root } = parse(path); // It may have a `?` of its own, as in `\\?\C:\`.
    const rest = path.slice(root.length);
    const files = WILDCARD.test(rest) ? filesMatching(root, rest.split(/[\\/]+/)) : [];
    return files.length > 0 ? files : [path];
  });
}

function filesMatching(from: string, [step, ...later]: string[]): string[] {
  try {
    if (step === undefined) return statSync(from).isFile() ? [from] : [];
    const names = WILDCARD.test(step) ? readdirSync(from || '.').filter(matcher(step)) : [step];
    return names.sort().flatMap((name) => filesMatching(join(from, name), later));
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return [];
    throw cannot(`read ${from || '.'}`, error);
  }
}

/** As `dir` matches: in any case, and with `*.*` standing for every name. */
function matcher(pattern: string): (name: string) => boolean {
  const source = (pattern === '*.*' ? '*' : pattern)
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const expression = new RegExp(`^${source}$`, 'isu');
  return (name) => expression.test(name);
}
