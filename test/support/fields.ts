// The fields of a UUID, read without the library: RFC 9562, section 5, and docs/guarantees.md.
const GREGORIAN_TICKS = 0x01b21dd213814000n;

function bitsOf(uuid) {
  const all = BigInt(`0x${uuid.replaceAll('-', '')}`);
  return (from, count) => BigInt.asUintN(count, all >> BigInt(128 - from - count));
}

/** Of a v1 or v6. `tick` counts 100 ns within the Unix millisecond `ms`. */
export function gregorianFields(uuid) {
  const bits = bitsOf(uuid);
  const version = Number(bits(48, 4));
  const timestamp =
    version === 1
      ? (bits(52, 12) << 48n) | (bits(32, 16) << 32n) | bits(0, 32)
      : (bits(0, 48) << 12n) | bits(52, 12);
  return {
    version,
    variant: Number(bits(64, 2)),
    ms: Number((timestamp - GREGORIAN_TICKS) / 10_000n),
    tick: Number(timestamp % 10_000n),
    sequence: Number(bits(66, 14)),
    node: Number(bits(80, 48)),
  };
}

/** `tick` counts 1/4096 ms within the Unix millisecond `ms`. */
export function v7Fields(uuid) {
  const bits = bitsOf(uuid);
  return {
    version: Number(bits(48, 4)),
    variant: Number(bits(64, 2)),
    ms: Number(bits(0, 48)),
    tick: Number(bits(52, 12)),
    lane: Number(bits(66, 6)),
    epoch: Number(bits(72, 6)),
    random: Number(bits(78, 50)),
  };
}
