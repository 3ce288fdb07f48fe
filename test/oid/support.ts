import fc from 'fast-check';
import { expect } from 'vitest';
import { hyphenate } from '../support/hex.js';

const arc = fc.oneof(fc.bigInt(0n, 300n), fc.bigInt(0n, 2n ** 200n));
const top = fc.oneof(
  fc.tuple(fc.bigInt(0n, 1n), fc.bigInt(0n, 39n)),
  fc.tuple(fc.constant(2n), arc),
);

export const anyArcs = fc.tuple(top, fc.array(arc)).map((parts) => parts.flat());
export const anyOid = anyArcs.map((arcs) => arcs.join('.'));
export const anyUid = anyOid.map((oid) => oid.slice(0, 64).replace(/\.$/, ''));
export const anyUuid = fc.uint8Array({ minLength: 16, maxLength: 16 }).map(hyphenate);

export const hex = (bytes) => Buffer.from(bytes).toString('hex');

export function forAll(arbitrary, check) {
  fc.assert(fc.property(arbitrary, check), { seed: 18232, numRuns: 300 });
}

/** Matches the error of a parser. */
export const fault = (code, position, rule) =>
  expect.objectContaining({
    name: 'TypeError',
    code: `IDMINT_INVALID_${code}`,
    position,
    rule: expect.stringContaining(rule),
  });
