import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as typeid from '../../../src/typeid/index.js';
import * as ulid from '../../../src/ulid/index.js';
import { startProcess, startWorker } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';
import { expectRising } from '../../support/uuids.js';

const ENCODINGS = [
  { make: ({ idmint }) => idmint.v7(), read: (id) => id },
  { make: ({ require }) => require('idmint/ulid').generate(), read: (id) => ulid.parse(id).uuid },
  {
    make: ({ require }) => require('idmint/typeid').generate('order'),
    read: (id) => typeid.parse(id).uuid,
  },
];

test('v7, ULID and TypeID keep one order across processes and threads', async () => {
  const env = { IDMINT_STATE_DIR: tempDir() };
  const members = [startProcess(env), startProcess(env), startProcess(env), startWorker(env)];
  const uuids = [];
  for (let turn = 0; turn < 2400; turn++) {
    const { make, read } = ENCODINGS[turn % 3];
    uuids.push(read(await members[turn % 4].run(make)));
  }
  expectRising(uuids);
});

test.each(['shared', 'private'])('they keep it within a tick too, on %s state', async (kind) => {
  const stateDir = join(tempDir(), 'state');
  if (kind === 'private') writeFileSync(stateDir, ''); // A file where the folder should be.
  const child = startProcess({ IDMINT_STATE_DIR: stateDir });
  const rounds = await child.run(({ idmint, require }) => {
    const [ulid, typeid] = [require('idmint/ulid'), require('idmint/typeid')];
    const round = () => [idmint.v7(), ulid.generate(), typeid.generate('order')];
    return Array.from({ length: 20_000 }, round);
  });
  expect((await child.status()).shared).toBe(kind === 'shared');
  expectRising(rounds.flatMap((ids) => ids.map((id, i) => ENCODINGS[i].read(id))));
});
