// What keeps the pure engine's segments apart, and which generators have the same one.
import { afterEach, expect, test, vi } from 'vitest';
import { VERSION } from '../../../src/version.js';
import { withClosedGlobal } from '../../support/closed-global.js';
import { fakeDateNow } from '../../support/date-now.js';
import { gregorianFields } from '../../support/fields.js';
import { pretendToBuildSnapshot } from '../../support/snapshot.js';

const SEGMENT_KEY = Symbol.for(`idmint ${VERSION} pure segment`);

afterEach(() => {
  vi.restoreAllMocks();
  Reflect.deleteProperty(globalThis, SEGMENT_KEY);
});

/** `open` of a new copy of the engine, such as each entry point has. */
async function newCopy() {
  vi.resetModules();
  const { open } = await import('../../../src/engine/pure/generator.js');
  return (settings = {}) => open({ node: 'auto', ...settings });
}

test.each([
  ['a thread', {}],
  ["a caller's clock", { clock: () => 0 }],
])(
  'the segment of %s draws 14 bits of sequence and 41 of node, independently',
  async (_, settings) => {
    const open = await newCopy();
    vi.spyOn(Math, 'random').mockReturnValue(0);
    fakeDateNow(0);
    const identities = Array.from({ length: 200 }, () => {
      if (globalThis[SEGMENT_KEY]) globalThis[SEGMENT_KEY].segment = undefined;
      const { sequence, node } = gregorianFields(open(settings).v6());
      return sequence.toString(2).padStart(14, '0') + node.toString(2).padStart(48, '0');
    });
    const columns = [...identities[0]].map((_, bit) =>
      identities.map((bits) => bits[bit]).join(''),
    );
    const [zeros, ones] = ['0'.repeat(200), '1'.repeat(200)];

    expect(columns[14 + 7]).toBe(ones); // The multicast bit.
    expect(columns.slice(-6)).toEqual(Array(6).fill(zeros)); // The lane.
    expect(new Set(columns).size).toBe(14 + 41 + 2);
  },
);

test('copies of the engine share one segment, under a hidden key with the version', async () => {
  const nodes = [(await newCopy())().status().node, (await newCopy())().status().node];
  expect(nodes[1]).toBe(nodes[0]);
  expect(Object.getOwnPropertyDescriptor(globalThis, SEGMENT_KEY)).toMatchObject({
    enumerable: false,
    configurable: true,
  });
});

test('where the global object is closed, the generators of one copy share a segment', async () => {
  const open = await newCopy();
  const [first, second] = withClosedGlobal(() => [open().status(), open().status()]);
  expect(second.node).toBe(first.node);
  expect(first.reason).toContain('each entry point keeps an order of its own');
});

test('a startup snapshot holds no segment, so its copies have nodes of their own', async () => {
  const open = await newCopy();
  const callbacks = pretendToBuildSnapshot();
  const before = open().status().node;
  for (const forget of callbacks) forget();
  expect(open().status().node).not.toBe(before);
});
