// Machines that lease, draw, pause and close in any order, on wrong clocks and a bad network.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { leaseGenerator, parse } from '../../../src/snowflake/index.js';
import { fakePostgres } from './fake-postgres.js';
import { START, useFakeClock } from './support.js';

/** Long ticks and few workers, so that holders often meet. */
const layout = { epoch: 0, tickMs: 1000, timeBits: 40, workerBits: 1, sequenceBits: 12 };

const EXPECTED_ERROR = /^IDMINT_(NO_LEASE|NO_FREE_WORKER|CLOCK_BEHIND)$/;

const steps = fc.array(
  fc.record({
    machine: fc.nat(2),
    seconds: fc.constantFrom(0, 0, 0, 1, 1, 2, 15, 59, 60, 61, -1, -2, -59),
    network: fc.constantFrom('up', 'up', 'up', 'up', 'down', 'loses answers'),
    action: fc.constantFrom('draw', 'draw', 'draw', 'ready', 'timers', 'close'),
  }),
  { minLength: 40, maxLength: 40 },
);

useFakeClock();

/** A machine's clock during one step. It moves on only for a caller that waits for it. */
function clockOf(machine) {
  let readings = 0;
  return () => {
    if (++readings % 10 === 0) machine.now += layout.tickMs;
    return machine.now;
  };
}

/** Takes the steps, and returns the IDs of each generator that they opened. */
async function walk(steps) {
  const database = fakePostgres();
  const machines = [0, 1, 2].map(() => ({ now: START, generator: undefined, ids: [] }));
  const lists = [];
  const now = vi.spyOn(Date, 'now');
  let network: string;
  const client = {
    async query(text, values) {
      const answer = network !== 'down' && (await database.query(text, values));
      if (network !== 'up') throw new Error('connection reset');
      return answer;
    },
  };

  async function act(machine, action) {
    const { generator } = machine;
    if (!generator) {
      machine.generator = await leaseGenerator({ client, layout });
      machine.ids = [];
      lists.push(machine.ids);
    } else if (action === 'draw') machine.ids.push(generator.generateBigInt());
    else if (action === 'ready') await generator.ready();
    else if (action === 'timers') await vi.runOnlyPendingTimersAsync();
    else {
      machine.generator = undefined;
      await generator.close();
    }
  }

  for (const step of steps) {
    const machine = machines[step.machine];
    machine.now += 1000 * step.seconds;
    now.mockImplementation(clockOf(machine));
    network = step.network;
    await act(machine, step.action).catch(({ code }) => expect(code).toMatch(EXPECTED_ERROR));
  }
  vi.clearAllTimers();
  now.mockRestore();
  return lists;
}

test('no two holders share a tick of a worker, and the IDs of each rise', async () => {
  const seen = { ids: 0, handovers: 0 };
  const property = fc.asyncProperty(steps, async (steps) => {
    const holders = new Map();
    const lastHolders = new Map();
    for (const ids of await walk(steps)) {
      expect(ids.findIndex((id, i) => id <= ids[i - 1])).toBe(-1);
      for (const { worker, time } of ids.map((id) => parse(id, { layout }))) {
        const tick = `worker ${worker} at ${time.toISOString()}`;
        expect(holders.get(tick) ?? ids, tick).toBe(ids);
        holders.set(tick, ids);
        if ((lastHolders.get(worker) ?? ids) !== ids) seen.handovers++;
        lastHolders.set(worker, ids);
        seen.ids++;
      }
    }
  });
  await fc.assert(property, { seed: 9562, numRuns: 100, endOnFailure: true });
  // Generators that always threw would pass the property.
  expect(seen.ids).toBeGreaterThan(500);
  expect(seen.handovers).toBeGreaterThan(100);
});
