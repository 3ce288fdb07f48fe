// A process that draws from the package in a folder. Usage: peer.ts FOLDER STATE-FOLDER NODE
import { createRequire } from 'node:module';
import { join } from 'node:path';

const [dir, stateDir, node] = process.argv.slice(2);
const { createGenerator } = createRequire(join(dir, 'package.json'))('idmint');
const generator = createGenerator({ stateDir, node, shared: true });

/** Single calls and fills in turn, in bursts, until a time of the wall clock. */
function race({ version, until }) {
  const lines = Buffer.alloc(37 * 200);
  const uuids = [];
  do {
    for (let i = 0; i < 200; i++) uuids.push(generator[`v${version}`]());
    generator.fill(version, lines, { format: 'text' });
    uuids.push(...lines.toString().trim().split('\n'));
  } while (Date.now() < until);
  return uuids;
}

process.on('message', (request) => {
  process.send(typeof request === 'string' ? generator[request]() : race(request));
});
