import { stamp } from '../../engine/layout.js';
import { activeMock } from '../../engine/mock.js';
import type { Engine } from '../../engine/types.js';
import { wrongType } from '../../errors.js';
import { deliver, givenRandom } from '../arguments.js';
import type { Version4Options } from '../types.js';
import type { Generate } from './signatures.js';

/** The type of `v4`. */
export type V4 = Generate<Version4Options>;

function fromGiven(random: ArrayLike<number>): Uint8Array {
  const uuid = new Uint8Array(16);
  for (let i = 0; i < 16; i++) {
    // Plain results of `Math.random()` would all become 0, and so every UUID the same.
    if (random[i] % 1) throw wrongType('random', 'a Uint8Array', random);
    uuid[i] = random[i];
  }
  stamp(uuid, 0, 4);
  return uuid;
}

export function bindV4(v4: Engine['v4'], nextV4: Engine['nextV4']): V4 {
  return ((options?: Version4Options, buffer?: unknown, offset?: unknown) => {
    const random = (options && givenRandom(options)) || activeMock()?.v4();
    if (random) return deliver(fromGiven(random), buffer, offset);
    return buffer ? deliver(nextV4(), buffer, offset) : v4();
  }) as V4;
}
