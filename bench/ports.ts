// npm run bench:ports: the rate of v7() on each port that can run here, against the pure engine in
// the same runtime. It needs what test/ports does.
import { thisMachine } from '../test/ports/support/here.js';
import { callGuest, type Host } from '../test/ports/support/host.js';
import { startMusl } from '../test/ports/support/musl.js';
import { startWine } from '../test/ports/support/wine.js';
import { interleaved, table } from './support/report.js';

const ROUNDS = 5;

const HOSTS: Record<string, () => Host> = {
  [`Linux with glibc: Node ${Number.parseInt(process.versions.node, 10)}`]: thisMachine,
  'Linux with musl: Node 26': startMusl,
  'Windows: Node 22, under wine': startWine,
};

async function millionsPerSecond(host: Host, engine: string): Promise<number> {
  const { rate, status } = await callGuest(host, 'rate.mjs', 'measure', { IDMINT_ENGINE: engine });
  if (engine === 'native' && !status.shared) throw new Error(status.reason);
  return rate / 1e6;
}

const rows: (string | number)[][] = [];
for (const [name, start] of Object.entries(HOSTS)) {
  const host = start();
  try {
    const { medians, ratio } = await interleaved(['native', 'pure'], ROUNDS, (engine) =>
      millionsPerSecond(host, engine),
    );
    rows.push([name, medians.native, medians.pure, ratio('native', 'pure')]);
  } finally {
    host.close();
  }
}
table(['`v7()`, million a second', 'Native, shared', 'Pure', 'Ratio'], rows);
