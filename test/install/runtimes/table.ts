// What docs/deployment.md says of runtimes, so that the tests run the very versions and flags.
import { readFileSync } from 'node:fs';
import { tool } from '../../support/tools.js';

const page = readFileSync('docs/deployment.md', 'utf8');
const section = page.split(/^## Runtimes$/m)[1].split(/^#/m)[0];

/** The oldest and the newest version of each runtime in the table. */
export const ENDS = Object.fromEntries(
  [...section.matchAll(/^\| (\w+) +\| ([\d.]+) +\| ([\d.]+) /gm)].map(([, name, ...ends]) => [
    name,
    ends,
  ]),
);

export const DENO_FLAGS = page.match(/^deno run (.*) main\.mjs$/m)[1].split(' ');

/** The command that runs a script, for each runtime that has processes. */
export const COMMANDS = {
  Node: (version) => [tool('node', version)],
  Bun: (version) => [tool('bun', version), '--no-install'],
  Deno: (version, flags = DENO_FLAGS) => [tool('deno', version), 'run', ...flags],
};
