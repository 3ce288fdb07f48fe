import fc from 'fast-check';

const arc = fc.oneof(fc.bigInt(0n, 300n), fc.bigInt(0n, 2n ** 200n));
const top = fc.oneof(
  fc.tuple(fc.bigInt(0n, 1n), fc.bigInt(0n, 39n)),
  fc.tuple(fc.constant(2n), arc),
);

export const anyArcs = fc.tuple(top, fc.array(arc)).map((parts) => parts.flat());
export const anyOid = anyArcs.map((arcs) => arcs.join('.'));
export const anyUid = anyOid.map((oid) => oid.slice(0, 64).replace(/\.$/, ''));
