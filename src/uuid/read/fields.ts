// Reads the fields back out of 16 bytes. engine/layout.ts writes them.
import { GREGORIAN_MS, type Moment, TICKS_PER_MS } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { coded } from '../../errors.js';

/** The version, which only the variant of RFC 9562 has. */
export function versionOf(uuid: Uint8Array): number | undefined {
  return uuid[8] >> 6 === 0b10 ? uuid[6] >> 4 : undefined;
}

/** The time of a v1, v6 or v7. Only the millisecond of a v7 has a standard meaning. */
export function momentOf(uuid: Uint8Array): Moment | undefined {
  switch (versionOf(uuid)) {
    case 1:
      return fromTicks(((field(uuid, 6, 2) & 0xfff) << 16) | field(uuid, 4, 2), field(uuid, 0, 4));
    case 6:
      return fromTicks(
        field(uuid, 0, 4) >>> 4,
        (field(uuid, 3, 3) & 0xfffff) * 0x1000 + (field(uuid, 6, 2) & 0xfff),
      );
    case 7:
      return { ms: field(uuid, 0, 6), ticks: 0 };
    default:
      return undefined;
  }
}

/** The big-endian number in `length` bytes, at most 6, from `at` on. */
export function field(uuid: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let i = at; i < at + length; i++) value = value * 256 + uuid[i];
  return value;
}

/** Long division of a timestamp, given as its `high` 28 and `low` 32 bits: a double has only 53. */
function fromTicks(high: number, low: number): Moment {
  const rest = (high % TICKS_PER_MS) * 2 ** 32 + low;
  const sinceReform = Math.floor(high / TICKS_PER_MS) * 2 ** 32 + Math.floor(rest / TICKS_PER_MS);
  return { ms: sinceReform - GREGORIAN_MS, ticks: rest % TICKS_PER_MS };
}

/** The argument `name` is a UUID, but not of the `expected` version. */
export function wrongVersion(name: string, expected: string, uuid: Uint8Array): TypeError {
  const version = versionOf(uuid);
  const kind = version === undefined ? 'no version' : `version ${version}`;
  const message = `${name}: expected ${expected}, got ${toText(uuid)}, which has ${kind}`;
  return coded('IDMINT_WRONG_VERSION', new TypeError(message));
}
