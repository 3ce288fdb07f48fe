// What `status().order` says of private state, and whether it is so.
import { expect, test } from 'vitest';
import { startProcess, times } from '../support/children.js';
import { expectRising } from '../support/uuids.js';

// The pure engine's turns are in test/engine/pure/order.test.ts.
test.each(['v6', 'v7'])(
  'native processes with private state make %s in the order of the clock',
  async (name) => {
    const takeTurn = ({ idmint }, name) => {
      globalThis.own ??= idmint.createGenerator({ shared: false });
      const until = performance.now() + 0.1;
      while (performance.now() < until);
      return [globalThis.own[name](), globalThis.own.status().order];
    };
    const members = times(2, () => startProcess({ IDMINT_ENGINE: 'native' }));
    const turns = [];
    for (let turn = 0; turn < 200; turn++) turns.push(await members[turn % 2].run(takeTurn, name));
    expect(new Set(turns.map(([, order]) => order))).toEqual(new Set(['clock']));
    expectRising(turns.map(([uuid]) => uuid));
  },
);

test("the pure engine's order is within the thread while Date.now is wrapped", async () => {
  const order = await startProcess({ IDMINT_ENGINE: 'pure' }).run(({ idmint }) => {
    const { now } = Date;
    Date.now = () => now();
    idmint.v7();
    return idmint.status().order;
  });
  expect(order).toBe('thread');
});
