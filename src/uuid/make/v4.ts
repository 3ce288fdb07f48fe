import { stamp } from '../../engine/layout.js';
import type { Engine } from '../../engine/types.js';
import { wrongType } from '../../errors.js';
import { deliver, givenRandom } from '../arguments.js';
import type { Version4Options } from '../types.js';
import type { Generate } from './signatures.js';

/** The type of `v4`. */
export type V4 = Generate<Version4Options>;

const uuid = /* @__PURE__ */ new Uint8Array(16);

export function bindV4(v4: Engine['v4'], writeV4: Engine['writeV4']): V4 {
  function build(options: Version4Options): Uint8Array {
    const random = givenRandom(options);
    if (random) {
      for (let i = 0; i < 16; i++) {
        // Plain results of `Math.random()` would all become 0, and so every UUID the same.
        if (random[i] % 1) throw wrongType('random', 'a Uint8Array', random);
        uuid[i] = random[i];
      }
      stamp(uuid, 0, 4);
    } else {
      writeV4(uuid, 0, 1, 'bytes');
    }
    return uuid;
  }
  return ((options?: Version4Options, buffer?: unknown, offset?: unknown) =>
    options === undefined && buffer === undefined
      ? v4()
      : deliver(build(options ?? {}), buffer, offset)) as V4;
}
