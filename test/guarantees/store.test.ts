import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startProcess } from '../support/children.js';
import { tempDir } from '../support/temp.js';

test('v6 on a given node makes no store, as v1 does', async () => {
  const dir = tempDir();
  const member = startProcess({
    IDMINT_ENGINE: 'native',
    IDMINT_NODE: 'random',
    IDMINT_STATE_DIR: dir,
  });
  const onGivenNode = ({ idmint }, name) => idmint[name]({ node: [0, 0, 0x5e, 0, 0x53, 1] });
  await member.run(onGivenNode, 'v6');
  expect(readdirSync(dir)).not.toContain('idmint.store');
  await member.run(onGivenNode, 'v1');
  expect(readdirSync(dir)).toContain('idmint.store');
});
