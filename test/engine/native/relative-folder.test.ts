import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startProcess } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';

test.each([
  ['the option', {}, { stateDir: 'state' }],
  ['IDMINT_STATE_DIR', { IDMINT_STATE_DIR: 'state' }, {}],
])('a relative folder from %s stays the same after chdir', async (_, env, options) => {
  const [first, second] = [tempDir(), tempDir()];
  const child = startProcess(env);
  await child.run(
    ({ idmint }, { first, second, options }) => {
      process.chdir(first);
      globalThis.generator = idmint.createGenerator({ ...options, node: '00:00:5e:00:53:01' });
      globalThis.generator.v7();
      process.chdir(second);
    },
    { first, second, options },
  );

  // The repair opens the folder again, and so does the first v1, for its store.
  writeFileSync(join(first, 'state/idmint.segment'), Buffer.alloc(2048, 'noise'), { flag: 'r+' });
  const status = await child.run(() => {
    globalThis.generator.v1();
    return globalThis.generator.status();
  });
  expect(status).toMatchObject({ shared: true, order: 'machine' });
  expect(readdirSync(second)).toEqual([]);
  expect(readdirSync(join(first, 'state'))).toContain('idmint.store');
});
