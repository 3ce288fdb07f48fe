// A v7 rearranged for SQL Server, which compares the bytes 10 to 15, then 8, 9, and 7 down to 0.
// Keys are stored in this layout, so it must never change.
//
//   The v7's bits, from the top   Its bytes    The v8's bytes
//   48 of time                    0 to 5       10 to 15
//   26                            6 to 9       8, 9, 7 and 6, around the variant and the version
//   48                            10 to 15     5 down to 0
import { stamp } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { versionOf, wrongVersion } from '../read/fields.js';
import { read } from '../read/loose.js';
import type { UUIDTypes } from '../types.js';

const out = /* @__PURE__ */ new Uint8Array(16);

/**
 * Returns a v8 with the 122 bits of a v7, placed so that SQL Server's `uniqueidentifier` sorts
 * such keys as their v7s sort.
 * @throws `IDMINT_WRONG_VERSION` for another version, and as `normalize` does for what is no UUID.
 * @example
 * v7ToSqlServer('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => '8f39070c-0cdc-848c-b30d-017f22e279b0'
 */
export function v7ToSqlServer(uuid: UUIDTypes): string {
  const v7 = readVersion(7, uuid);
  for (let i = 0; i < 6; i++) {
    out[10 + i] = v7[i];
    out[5 - i] = v7[10 + i];
  }
  const middle = ((v7[6] & 0x0f) << 22) | (v7[7] << 14) | ((v7[8] & 0x3f) << 8) | v7[9];
  out[8] = middle >> 20;
  out[9] = middle >> 12;
  out[7] = middle >> 4;
  out[6] = middle;
  stamp(out, 0, 8);
  return toText(out);
}

/**
 * Returns the v7 that `v7ToSqlServer` was given. Any other v8 passes too, and gives a v7 whose time
 * means nothing.
 * @throws `IDMINT_WRONG_VERSION` unless it is a v8, and as `normalize` does for what is no UUID.
 */
export function sqlServerToV7(uuid: UUIDTypes): string {
  const v8 = readVersion(8, uuid);
  for (let i = 0; i < 6; i++) {
    out[i] = v8[10 + i];
    out[10 + i] = v8[5 - i];
  }
  const middle = ((v8[8] & 0x3f) << 20) | (v8[9] << 12) | (v8[7] << 4) | (v8[6] & 0x0f);
  out[6] = middle >> 22;
  out[7] = middle >> 14;
  out[8] = middle >> 8;
  out[9] = middle;
  stamp(out, 0, 7);
  return toText(out);
}

function readVersion(version: number, uuid: UUIDTypes): Uint8Array {
  const bytes = read('uuid', uuid);
  if (versionOf(bytes) !== version) throw wrongVersion('uuid', `a v${version}`, bytes);
  return bytes;
}
