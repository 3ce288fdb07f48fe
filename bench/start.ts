// npm start: several processes draw v1 from one shared state, and every UUID is checked.
import { createGenerator, type GeneratorOptions, stringify } from 'idmint';
import { countDuplicates } from '../scripts/count-duplicates.js';
import { figure } from './support/report.js';
import { drawTogether } from './support/together.js';

const PROCESSES = 4;

/** Why a generator with these options cannot be had, if it cannot. */
function obstacleTo(options: GeneratorOptions): string | undefined {
  try {
    createGenerator(options).close();
  } catch (error) {
    return (error as Error).message;
  }
}

/** Shared state and the hardware address, or else as much of that as this machine has. */
function bestOptions(): GeneratorOptions {
  const notShared = obstacleTo({ shared: true, node: 'random' });
  if (notShared) {
    console.log(`${notShared}.\nEach process keeps its own state instead, on random nodes.\n`);
    return { shared: false, node: 'random' };
  }
  if (process.env.IDMINT_NODE) return {};
  const noAddress = obstacleTo({ node: 'hardware' });
  if (noAddress) console.log(`${noAddress}. Using random nodes.\n`);
  return { node: noAddress ? 'random' : 'hardware' };
}

const job = { version: 'v1', options: bestOptions(), ms: 500, collect: true } as const;
const { rate, reports } = await drawTogether(PROCESSES, job);
const { engine, shared, node, nodeSource } = reports[0].status;
const checked = reports.reduce((sum, { bytes }) => sum + bytes.length / 16, 0);
const duplicates = countDuplicates(reports.map(({ bytes }) => bytes));

for (const [i, { bytes }] of reports.entries()) {
  console.log(`process ${i + 1}   ${bytes.length > 0 ? stringify(bytes) : 'got no turn'}`);
}
console.log(`
engine      ${engine}, ${shared ? 'shared' : 'private'} state
node        ${node} (${nodeSource})
rate        ${figure(rate / 1e6)} million a second, ${PROCESSES} processes together
duplicates  ${duplicates} in ${checked.toLocaleString('en')}`);
process.exitCode = duplicates === 0 ? 0 : 1;
