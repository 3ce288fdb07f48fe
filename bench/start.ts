// npm start: several processes draw v1 from one shared state, and every UUID is checked.
import { createGenerator, type GeneratorOptions, stringify } from 'idmint';
import { drawTogether } from './support/crowd.js';
import { countDuplicates } from './support/duplicates.js';
import { figure } from './support/report.js';

const PROCESSES = 4;

function nodeOption(): GeneratorOptions {
  if (process.env.IDMINT_NODE) return {};
  try {
    createGenerator({ node: 'hardware' }).close();
    return { node: 'hardware' };
  } catch (error) {
    console.log(`${(error as Error).message}. Using random nodes.\n`);
    return { node: 'random' };
  }
}

const job = { version: 'v1', options: nodeOption(), ms: 500, collect: true } as const;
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
