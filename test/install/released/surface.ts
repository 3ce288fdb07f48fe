// Finds the release's flags and variables in its source, so that none can be left without a case.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function sourcesIn(dir) {
  return readdirSync(dir, { recursive: true })
    .filter((file) => /\.c?ts$/.test(file))
    .map((file) => readFileSync(join(dir, file), 'utf8'))
    .join('\n');
}

export function variablesOf(release) {
  const reads = /(?:environment\('|pathFrom\('|process\.env\.)([A-Z_]+)/g;
  const names = Array.from(sourcesIn(join(release, 'src')).matchAll(reads), ([, name]) => name);
  return [...new Set(names)];
}

/** The flags, long and short, that a piece of source defines for `parseArgs`. */
function flagsIn(source) {
  const option = /([\w-]+)'?: \{ type: '(?:string|boolean)'(?:, short: '(\w)')? \}/g;
  return [...source.matchAll(option)].flatMap(([, long, short]) =>
    short ? [`--${long}`, `-${short}`] : [`--${long}`],
  );
}

/** For each module of src/cli/commands/, its own flags and those of the groups that it spreads in. */
export function flagsOf(release) {
  const cli = join(release, 'src/cli');
  const group = (name) => new RegExp(`const ${name}\\b[^;]+`).exec(sourcesIn(cli))[0];
  const flags = {};
  for (const file of readdirSync(join(cli, 'commands'))) {
    const source = readFileSync(join(cli, 'commands', file), 'utf8');
    const groups = (source.match(/(?<=\.\.\.)[A-Z_]+_OPTIONS?\b/g) ?? []).map(group);
    flags[file.replace('.ts', '')] = [source, ...groups].flatMap(flagsIn);
  }
  // --help and --version have one definition for all commands.
  flags.generate.push(...flagsIn(group('COMMON')));
  return flags;
}
