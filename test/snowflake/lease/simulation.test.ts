// The real policy, with many holders, through what may go wrong. The limits are those of
// docs/leases.md. LEASE_SEEDS runs more seeds than the few of `npm test`.
import { expect, test } from 'vitest';
import { times } from '../../support/children.js';
import { LAYOUT } from './simulation/machine.js';
import { overlaps, simulate } from './simulation/simulate.js';

const SEEDS = times(Number(process.env.LEASE_SEEDS ?? 8), (seed) => seed);
const TIMEOUT = { timeout: 5000 * SEEDS.length };

const CHURN = { workers: 12, close: 0.2, kill: 0.02, ready: 0.3 };
const BAD_NETWORK = { lost: 0.05, late: 0.05, cutOff: 0.02, pause: 0.02 };
const WRONG_CLOCKS = { skewMs: 150_000, clockStep: 0.03 };

async function fleetsWith(faults) {
  const fleets = [];
  for (const seed of SEEDS) fleets.push(await simulate(seed, faults));
  return fleets;
}

const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);
const lossesOf = ({ errors }) => errors.filter(({ code }) => code === 'IDMINT_LEASE_LOST');
const isAfter = (id, last) =>
  (id.tick - last.tick || id.worker - last.worker || id.sequence - last.sequence) > 0;

test('with nothing wrong, no holder reports anything or is refused an ID', TIMEOUT, async () => {
  const machines = (await fleetsWith({ ...CHURN, workers: 32 })).flat();
  expect(machines.flatMap(({ errors }) => errors)).toEqual([]);
  expect(sum(machines, ({ refusedDraws }) => refusedDraws)).toBe(0);
  expect(sum(machines, ({ ids }) => ids.length) / SEEDS.length).toBeGreaterThan(8500);
});

test.each([
  ['lost and late messages, and pauses', BAD_NETWORK],
  ['wrong clocks', WRONG_CLOCKS],
  ['all of those', { ...BAD_NETWORK, ...WRONG_CLOCKS }],
  ['all of those, and no spare worker', { ...BAD_NETWORK, ...WRONG_CLOCKS, workers: 8 }],
])('through %s, no two holders share a tick of a worker', TIMEOUT, async (_, faults) => {
  const fleets = await fleetsWith({ ...CHURN, ...faults });
  expect(fleets.map(overlaps)).toEqual(SEEDS.map(() => []));

  const machines = fleets.flat();
  for (const machine of machines) {
    const { ids, mostUnanswered } = machine;
    expect(ids.slice(1).every((id, i) => isAfter(id, ids[i]))).toBe(true);
    const left = ids.filter((id, i) => ids[i + 1] && ids[i + 1].worker !== id.worker);
    const reported = lossesOf(machine).map(({ worker }) => worker);
    expect(reported).toEqual(expect.arrayContaining(left.map(({ worker }) => worker)));
    expect(mostUnanswered).toBeLessThanOrEqual(2);
  }
  // Holders that made no IDs, or never met, would pass all that.
  expect(sum(machines, ({ ids }) => ids.length) / SEEDS.length).toBeGreaterThan(2000);
  expect(sum(machines, (machine) => lossesOf(machine).length)).toBeGreaterThan(SEEDS.length);
});

const COPIES = { copy: 0.03, workers: 32 };
const LOST_TABLES = { loseTable: 0.1 };

test.each([
  ['copies', 15, COPIES],
  ['copies, on a bad network', 60, { ...COPIES, ...BAD_NETWORK }],
  ['a lost table', 15, LOST_TABLES],
  ['a lost table, with clocks 20 s apart', 35, { ...LOST_TABLES, skewMs: 20_000 }],
  ['a lost table, on a bad network', 60, { ...LOST_TABLES, ...BAD_NETWORK }],
])('with %s, two holders share a worker for up to %i s', TIMEOUT, async (_, seconds, faults) => {
  const longest = Math.max(...(await fleetsWith({ ...CHURN, ...faults })).flatMap(overlaps));
  // A stretch of time touches one tick more than it fills.
  expect(longest).toBeLessThanOrEqual(seconds * 1000 + LAYOUT.tickMs);
  expect(longest, 'the case came about').toBeGreaterThan(5000);
});
