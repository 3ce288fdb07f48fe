// Finds the release's flags and variables in its source, so that none can be left without a case.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function sourcesIn(dir) {
  return readdirSync(dir, { recursive: true })
    .filter((file) => /\.c?ts$/.test(file))
    .map((file) => readFileSync(join(dir, file), 'utf8'))
    .join('\n');
}

/** Only Windows reads these. */
const NOT_HERE = ['LOCALAPPDATA', 'TEMP', 'USERNAME'];

export function variablesOf(release) {
  const reads = /(?:environment\('|pathFrom\('|process\.env\.)([A-Z_]+)/g;
  const names = Array.from(sourcesIn(join(release, 'src')).matchAll(reads), ([, name]) => name);
  return [...new Set(names)].filter((name) => !NOT_HERE.includes(name));
}

/** The flags, long and short, that a piece of source defines for `parseArgs`. */
function flagsIn(source) {
  const option = /([\w-]+)'?: \{ type: '(?:string|boolean)'(?:, short: '(\w)')? \}/g;
  return [...source.matchAll(option)].flatMap(([, long, short]) =>
    short ? [`--${long}`, `-${short}`] : [`--${long}`],
  );
}

/** For each command's module, its own flags and those of the groups of options that it names. */
export function flagsOf(release) {
  const cli = join(release, 'src/cli');
  const sources = sourcesIn(cli);
  const group = (name) => new RegExp(`const ${name}\\b[^;]+`).exec(sources)[0];
  const flags = {};
  for (const file of readdirSync(join(cli, 'commands'))) {
    const source = readFileSync(join(cli, 'commands', file), 'utf8');
    if (!source.includes('define(')) continue;
    // A set is iterated as it grows, so groups within groups are found too.
    const pieces = new Set([source]);
    for (const piece of pieces) {
      for (const name of piece.match(/\b[A-Z_]+_OPTIONS?\b/g) ?? []) pieces.add(group(name));
    }
    flags[file.replace('.ts', '')] = [...pieces].flatMap(flagsIn);
  }
  // --help and --version have one definition for all commands.
  flags.generate.push(...flagsIn(group('COMMON')));
  return flags;
}
