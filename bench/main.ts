// npm run bench -- [SECTION...] [--only PATTERN] [--chart FILE]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { calls } from './sections/calls.js';
import { cli } from './sections/cli.js';
import { latency } from './sections/latency.js';
import { libuuid } from './sections/libuuid.js';
import { memory } from './sections/memory.js';
import { sharing } from './sections/sharing.js';
import { startup } from './sections/startup.js';

const SECTIONS: Record<string, typeof calls> = {
  calls,
  sharing,
  latency,
  memory,
  startup,
  libuuid,
  cli,
};

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, chart: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`Expected any of ${Object.keys(SECTIONS).join(', ')}, got ${unknown}`);

Object.assign(process.env, { IDMINT_ENGINE: 'native', IDMINT_NODE: 'random' });
console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}\n`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  console.log(`## ${name}\n`);
  await SECTIONS[name](values);
}
