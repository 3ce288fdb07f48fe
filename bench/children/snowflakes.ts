// One of several processes that make Snowflakes with one worker. It speaks as draw.ts does.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Snowflake } from '@sapphire/snowflake';
import { createGenerator } from 'idmint/snowflake';

const EPOCH = 1_288_834_974_657;

const MAKERS: Record<string, () => () => string> = {
  idmint: () => createGenerator({ worker: 1 }).generate,
  'idmint, shared: false': () => createGenerator({ worker: 1, shared: false }).generate,
  '@sapphire/snowflake': () => {
    const snowflake = new Snowflake(EPOCH);
    return () => snowflake.generate({ workerId: 0n, processId: 1n }).toString();
  },
  'flake-idgen': () => {
    const flake = new (createRequire(import.meta.url)('flake-idgen'))({ id: 1, epoch: EPOCH });
    return () => {
      for (;;) {
        try {
          return flake.next().readBigUInt64BE().toString();
        } catch {} // It throws when a millisecond is full.
      }
    };
  },
};

const next = MAKERS[process.argv[2]]();
const BATCH = 1000;

// Every ID is kept, as text of 19 digits: parsing it now would cost more than making it.
const kept = Buffer.alloc(8_000_000 * 19, ' ');
let count = 0;

function batch(): void {
  for (let i = 0; i < BATCH; i++) kept.write(next(), count++ * 19, 19, 'latin1');
}

for (let i = 0; i < 100; i++) batch();
count = 0;
process.send?.('ready');

const [{ deadline }] = await once(process, 'message');
const from = process.hrtime.bigint();
while (count * 19 < kept.length && process.hrtime.bigint() < deadline) batch();
const to = process.hrtime.bigint();
process.send?.('done');

await once(process, 'message');
const ids = new BigUint64Array(count);
for (let i = 0; i < count; i++) ids[i] = BigInt(kept.toString('latin1', i * 19, i * 19 + 19));
process.send?.({ count, from, to, ids });
