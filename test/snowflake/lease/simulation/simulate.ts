// Runs a fleet of holders for ten minutes, with the faults that a test asks for.
import { memoryDatabase } from '../memory.js';
import { expected, LAYOUT, Machine } from './machine.js';
import { newWorld } from './world.js';

const HOLDERS = 8;
const SECONDS = 600;

/** What may befall a machine. `faults` gives the chance of each, in each second, for the fleet. */
const MISHAPS = {
  close({ machine, retire }) {
    machine.holder.close().catch(expected);
    retire(machine);
  },
  kill({ machine, retire }) {
    machine.isKilled = true;
    retire(machine);
  },
  pause({ machine, world }) {
    machine.pausedUntil = world.ms + world.upTo(120_000);
  },
  cutOff({ machine, world }) {
    machine.cutOffUntil = world.ms + world.upTo(120_000);
  },
  clockStep({ machine, world, faults }) {
    machine.skewMs = world.upTo(faults.skewMs);
  },
  ready: ({ machine }) => machine.holder.ready().catch(expected),
  copy: ({ machine, add }) => add((copy) => copy.startAsCopyOf(machine)),
  // A rollback to a backup of the last two minutes, or a drop. The manual's limits are for one loss.
  loseTable({ database, backups, world }) {
    if (backups.length < 120) return;
    const backup = world.pick(backups.splice(0).slice(-120));
    database.table = world.chance(0.5) ? backup : undefined;
  },
};

/**
 * Returns every machine that ran. Beside the chances of `MISHAPS`, `faults` has the number of
 * `workers`, the most that clocks differ by, `skewMs`, and the shares of `lost` and `late` messages.
 */
export async function simulate(seed, faults) {
  const world = newWorld(seed);
  const database = memoryDatabase();
  const [machines, fleet, backups] = [[], new Set(), []];
  const retire = (machine) => fleet.delete(machine);

  function add(start) {
    const machine = new Machine(world, database.store(), faults);
    machine.skewMs = world.upTo(faults.skewMs);
    machines.push(machine);
    fleet.add(machine);
    return start(machine).catch((error) => {
      expected(error);
      retire(machine);
    });
  }

  const running = () => [...fleet].filter((machine) => machine.isRunning);
  world.every(500, () => {
    for (const machine of running()) machine.draw();
  });
  world.every(1000, () => {
    backups.push(structuredClone(database.table));
    while (fleet.size < HOLDERS) add((machine) => machine.start());
    for (const [name, befall] of Object.entries(MISHAPS)) {
      const machine = world.pick(running());
      if (!machine || !world.chance(faults[name])) continue;
      befall({ machine, world, faults, database, backups, add, retire });
    }
  });
  await world.run(SECONDS);
  return machines;
}

/** For each worker and each two machines that made IDs of it in the same ticks, how many ms that is. */
export function overlaps(machines) {
  const [usersOfTick, sharedMs] = [new Map(), new Map()];
  machines.forEach(({ ids }, index) => {
    for (const key of new Set(ids.map(({ worker, tick }) => `${worker} ${tick}`))) {
      const users = usersOfTick.get(key) ?? [];
      for (const other of users) {
        const pair = `${other} and ${index} on ${key.split(' ')[0]}`;
        sharedMs.set(pair, (sharedMs.get(pair) ?? 0) + LAYOUT.tickMs);
      }
      usersOfTick.set(key, [...users, index]);
    }
  });
  return [...sharedMs.values()];
}
