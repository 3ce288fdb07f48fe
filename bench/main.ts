// The benchmark: runs the sections that are named, or all of them.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { calls } from './sections/calls.js';
import { cli } from './sections/cli.js';
import { endurance } from './sections/endurance.js';
import { exportFiles } from './sections/exports.js';
import { latency } from './sections/latency.js';
import { libuuid } from './sections/libuuid.js';
import { memory } from './sections/memory.js';
import { relay } from './sections/relay.js';
import { release } from './sections/release.js';
import { requests } from './sections/requests.js';
import { runtimes } from './sections/runtimes.js';
import { sharing } from './sections/sharing.js';
import { snowflakes } from './sections/snowflakes.js';
import { startup } from './sections/startup.js';
import { tricks } from './sections/tricks.js';
import type { Options } from './support/options.js';
import { updatePage } from './support/page.js';
import { printedTables } from './support/report.js';

const SECTIONS: Record<string, (options: Options) => Promise<void>> = {
  requests,
  calls,
  release,
  relay,
  runtimes,
  sharing,
  snowflakes,
  memory,
  endurance,
  latency,
  startup,
  libuuid,
  cli,
  exports: exportFiles,
  tricks,
};

const USAGE = `\
Usage: npm run bench -- [SECTION...] [OPTION...]

Sections: ${Object.keys(SECTIONS).join(', ')}

Options:
  --only PATTERN   just the cases whose names match this regular expression
  --rounds COUNT   how often to measure each case
  --against COMMIT what the section release compares with, by default the latest release
  --update         put the figures into docs/performance.md and its chart`;

function readArguments(): { names: string[]; options: Options } {
  const { values, positionals } = parseArgs({
    options: {
      only: { type: 'string' },
      rounds: { type: 'string' },
      against: { type: 'string' },
      update: { type: 'boolean' },
    },
    allowPositionals: true,
  });
  const { only, rounds, against, update } = values;
  const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`Unknown section ${unknown}`);
  if (rounds && !/^[1-9]\d*$/.test(rounds)) throw new Error(`${rounds} is no count of rounds`);
  if (update && only) throw new Error('--update needs whole tables, so it takes no --only');
  if (update && against) throw new Error('The manual compares with the latest release alone');
  return {
    names: positionals.length > 0 ? positionals : Object.keys(SECTIONS),
    options: {
      only: only ? new RegExp(only) : undefined,
      rounds: rounds ? Number(rounds) : undefined,
      against,
      update,
    },
  };
}

let request: ReturnType<typeof readArguments>;
try {
  request = readArguments();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}

Object.assign(process.env, { IDMINT_ENGINE: 'native', IDMINT_NODE: 'random' });
console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}\n`);
for (const name of request.names) {
  console.log(`## ${name}\n`);
  const start = performance.now();
  await SECTIONS[name](request.options);
  if (request.options.update) updatePage(printedTables.splice(0));
  console.log(`That took ${Math.round((performance.now() - start) / 1000)} s.\n`);
}
