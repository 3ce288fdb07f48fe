// A v1 converted to v6 is never a v6 that was made with the same node and clock sequence.
import { describe, expect, test } from 'vitest';
import { createGenerator, parse, stringify, v1, v1ToV6, v4 } from '../../../src/index.js';
import { times } from '../../support/children.js';
import { expectNoDuplicates, expectRising, msOf, NODE } from '../../support/uuids.js';

const node = Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1);
const START = Date.UTC(2026, 0);

describe.each([
  ['the real clock', undefined],
  ['a clock that stands still', () => START],
])('on %s', (_, clock) => {
  test.each([
    ['in turn', (i) => i % 2],
    ['in runs', (i) => Math.floor(i / 7000) % 2],
  ])('with one node and clockseq, called %s', (_, isV6) => {
    const { v1, v6 } = createGenerator({ clock });
    const options = { node, clockseq: 7 };
    const uuids = times(100_000, (i) => (isV6(i) ? v6(options) : v1ToV6(v1(options))));
    expect(new Set(uuids).size).toBe(100_000);
    expectRising(uuids.filter((_, i) => isV6(i)));
  });

  test("with the generator's own node, and plain v6 calls between", () => {
    const { v1, v6 } = createGenerator({ clock, node: NODE });
    const rounds = times(20_000, () => [
      v1ToV6(v1({ clockseq: 7 })),
      v6(),
      v6({ node, clockseq: 7 }),
    ]);
    expectNoDuplicates(rounds.flat().map((uuid) => parse(uuid)));
    expectRising(rounds.flatMap((round) => round.slice(1)));
  });
});

test('a v6 on a given node that holds its order through a step back leaves v1 its true time', () => {
  let now = START;
  const { v1, v6 } = createGenerator({ clock: () => now });
  const held = [v6({ node })];
  for (now = START - 5000; now < START - 4800; now++) {
    held.push(v6({ node }));
    expect(msOf(v1({ node }))).toBe(now);
  }
  expectRising(held);
});

test('a getter in `node` that makes a UUID gets another one than its caller', () => {
  const inner = [];
  const sly = Object.defineProperty([...node], 5, {
    get: () => inner.push(v1({ node })) && node[5],
  });
  const outer = v1({ node: sly });
  expect(inner).not.toContain(outer);
});

test("a setter in the buffer that makes a UUID leaves its caller's alone", () => {
  const inner = [];
  const buffer = new Proxy(Array(16), {
    set: (...change) => inner.push(v4(undefined, new Uint8Array(16))) && Reflect.set(...change),
  });
  v4(undefined, buffer);
  // Unguarded, each byte would be that of the UUID made just before it.
  expect(buffer.slice(1).filter((byte, i) => byte === inner[i][i + 1]).length).toBeLessThan(8);
  expect(stringify(buffer)[14]).toBe('4');
});
