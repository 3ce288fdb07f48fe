// Hardened programs close the global object, where the copies of the package in a thread meet.
import { describe, expect, test } from 'vitest';
import { startProcess } from '../support/children.js';

describe.each(['freeze', 'seal', 'preventExtensions'])('after Object.%s(globalThis)', (how) => {
  /** Node defines some globals at their first use, which a closed object would refuse. */
  const close = (child) =>
    child.run((_, how) => {
      for (const name of Object.getOwnPropertyNames(globalThis)) globalThis[name];
      Object[how](globalThis);
    }, how);

  test('the pure engine works, and says that each copy has its own order', async () => {
    const child = startProcess({ IDMINT_ENGINE: 'pure' });
    await close(child);
    expect(await child.call('v7')).toHaveLength(36);
    expect((await child.status()).reason).toContain('the global object is closed');
  });

  test('a Snowflake generator that cannot meet the other copies is refused', async () => {
    const child = startProcess();
    await close(child);
    const created = child.run(({ require }) => {
      require('idmint/snowflake').createGenerator({ worker: 1, shared: false });
    });
    await expect(created).rejects.toMatchObject({
      code: 'IDMINT_NOT_SHARED',
      message: expect.stringContaining('the global object is closed'),
    });
  });

  test('if one was made before, every copy counts from one place', async () => {
    const child = startProcess();
    await child.run(({ require }) => {
      require('idmint/snowflake').createGenerator({ worker: 1, shared: false });
    });
    await close(child);
    const ids = await child.run(({ require }) => {
      const copies = [1, 2].map(() => {
        delete require.cache[require.resolve('idmint/snowflake')];
        return require('idmint/snowflake');
      });
      if (copies[0] === copies[1]) throw new Error('There is only one copy');
      const both = copies.map((copy) => copy.createGenerator({ worker: 2, shared: false }));
      return Array.from({ length: 100 }, (_, turn) => both[turn % 2].generateBigInt());
    });
    expect(ids.filter((id, turn) => id <= ids[turn - 1])).toEqual([]);
  });
});
