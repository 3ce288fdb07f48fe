// True time as a queue of events, with one seeded source of chance.
import { createHash } from 'node:crypto';
import { START } from '../support.js';

export function newWorld(seed) {
  const events = [];
  let [bytes, used, blocks] = [Buffer.alloc(0), 0, 0];

  const world = {
    ms: START,
    /** As `Math.random`. */
    random() {
      if (used === bytes.length) {
        bytes = createHash('shake128', { outputLength: 4096 })
          .update(`${seed} ${blocks++}`)
          .digest();
        used = 0;
      }
      used += 4;
      return bytes.readUInt32LE(used - 4) / 2 ** 32;
    },
    chance: (share = 0) => world.random() < share,
    upTo: (limit = 0) => Math.floor(world.random() * limit),
    pick: (items) => items[world.upTo(items.length)],

    after(ms, happen) {
      const event = { ms: world.ms + ms, happen };
      events.splice(events.findLastIndex((other) => other.ms <= event.ms) + 1, 0, event);
    },
    every(ms, happen) {
      world.after(ms, () => {
        happen();
        world.every(ms, happen);
      });
    },
    async run(seconds) {
      while (events[0].ms < START + seconds * 1000) {
        const { ms, happen } = events.shift();
        world.ms = ms;
        happen();
        await new Promise(setImmediate); // Its promises settle before time moves on.
      }
    },
  };
  return world;
}
