// npm start: several processes draw v1 from one shared state, and every UUID is checked.
import { createGenerator, type GeneratorOptions, stringify } from 'idmint';
import { countDuplicates } from '../scripts/count-duplicates.js';
import { drawTogether } from './support/crowd.js';
import { figure } from './support/report.js';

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
const { rate, hauls } = await drawTogether(PROCESSES, job);
const { engine, shared, node, nodeSource } = hauls[0].status;
const checked = hauls.reduce((sum, { bytes }) => sum + bytes.length / 16, 0);
const duplicates = countDuplicates(hauls.map(({ bytes }) => bytes));

for (const [i, { bytes }] of hauls.entries()) {
  console.log(`process ${i + 1}   ${bytes.length > 0 ? stringify(bytes) : 'got no turn'}`);
}
console.log(`
engine      ${engine}, ${shared ? 'shared' : 'private'} state
node        ${node} (${nodeSource})
rate        ${figure(rate / 1e6)} million a second, ${PROCESSES} processes together
duplicates  ${duplicates} in ${checked.toLocaleString('en')}`);
process.exitCode = duplicates === 0 ? 0 : 1;
