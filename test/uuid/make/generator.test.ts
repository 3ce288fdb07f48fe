import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGenerator, inspect, v7 } from '../../../src/index.js';
import { startProcess, times } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';
import { expectNoDuplicates, expectRising, NODE } from '../../support/uuids.js';

const refusal = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

test.each([NODE, '00-00-5E-00-53-01', '00005e005301', Uint8Array.of(0, 0, 0x5e, 0, 0x53, 1)])(
  'a node given as %o is the node of v1, and not of v6',
  (node) => {
    const { v1, v6, status } = createGenerator({ node });
    expect(status()).toMatchObject({ node: NODE, nodeSource: 'given' });
    expect(inspect(v1()).node).toBe(NODE);
    expect(inspect(v6()).nodeKind).toBe('multicast');
  },
);

test('status names the first of the random nodes', () => {
  const { v1, status } = createGenerator({ node: 'random', clock: () => 0 });
  expect(status()).toMatchObject({ node: inspect(v1()).node, nodeSource: 'random', shared: false });
});

test('IDMINT_NODE is the default, and an option wins over it', async () => {
  const sources = await startProcess({ IDMINT_NODE: NODE }).run(({ idmint }) =>
    [{}, { node: 'random' }].map((options) => idmint.createGenerator(options).status().nodeSource),
  );
  expect(sources).toEqual(['given', 'random']);
});

test.each([undefined, false])(
  'generators of one thread with shared: %s keep one order',
  (shared) => {
    const generators = times(3, () => createGenerator({ node: NODE, shared }));
    expectRising(times(30_000, (i) => generators[i % 3].v7()));
    expectRising(times(30_000, (i) => generators[i % 3].v6()));
    expectNoDuplicates(times(30_000, (i) => generators[i % 3].v1()));
  },
);

test("order: 'thread' keeps order through single calls and fills", () => {
  const { v7, fill } = createGenerator({ order: 'thread' });
  const text = Buffer.alloc(37 * 7);
  const uuids = times(3000, () => {
    const single = v7();
    fill(7, text, { format: 'text' });
    return [single, ...text.toString().trimEnd().split('\n')];
  });
  expectRising(uuids.flat());
});

test("order: 'thread' keeps order among all the generators of a thread", () => {
  const generators = ['thread', 'thread', 'machine'].map((order) => createGenerator({ order }));
  const turns = [0, 0, 0, 1, 0, 1, 1, 1, 2];
  for (const version of ['v6', 'v7']) {
    expectRising(times(100_000, (i) => generators[turns[i % 9]][version]()));
  }
});

test("order: 'thread' keeps order through calls that give a node", () => {
  const { v6 } = createGenerator({ order: 'thread' });
  const node = new Uint8Array(6);
  expectRising(times(100_000, (i) => (i % 10 ? v6() : v6({ node }))));
});

test.each([{ shared: false }, { clock: Date.now }])('%o touches no file', (options) => {
  const stateDir = tempDir();
  const { v1, v7, status } = createGenerator({ ...options, node: NODE, stateDir });
  v1();
  v7();
  expect(status().shared).toBe(false);
  expect(readdirSync(stateDir)).toEqual([]);
});

test('importing touches no state', async () => {
  const stateDir = tempDir();
  await startProcess({ IDMINT_STATE_DIR: stateDir }).run(({ require }) => {
    for (const entry of ['', '/pure', '/oid', '/ula', '/so-guid']) require(`idmint${entry}`);
  });
  expect(readdirSync(stateDir)).toEqual([]);
});

test('a closed generator throws and writes nothing, and the others go on', () => {
  const { v1, v6, v7: closedV7, fill, status, close } = createGenerator();
  const before = closedV7();
  close();
  close();
  const bytes = new Uint8Array(16);
  for (const call of [v1, v6, closedV7, status, () => v1({}, bytes), () => fill(4, bytes)]) {
    expect(() => call()).toThrow(refusal('IDMINT_CLOSED', 'closed'));
  }
  expect(bytes).toEqual(new Uint8Array(16));
  expectRising([before, v7()]);
});

test.each([
  [null, 'options'],
  [{ nodes: 'random' }, '"nodes"'],
  [{ order: 'process' }, 'order'],
  [{ shared: 'yes' }, 'shared'],
  [{ shared: true, clock: Date.now }, 'clock'],
  [{ stateDir: '' }, 'stateDir'],
  [{ stateDir: 'a\0b' }, 'stateDir'],
  [{ clock: 5 }, 'clock'],
  [{ node: '00:00-5e:00:53:01' }, 'node'],
  [{ node: new Uint8Array(5) }, 'node'],
])('%o is refused, naming %s', (options, name) => {
  expect(() => createGenerator(options)).toThrow(refusal('IDMINT_INVALID_ARGUMENT', name));
});

test('any malformed node is refused before a file is made', () => {
  const stateDir = tempDir();
  const damaged = fc
    .tuple(fc.nat(NODE.length - 1), fc.constantFrom('', 'g', ' ', '\n', '00', '０'))
    .map(([at, text]) => NODE.slice(0, at) + text + NODE.slice(at + 1));
  const other = fc.anything().filter((node) => node !== undefined);
  const property = fc.property(fc.oneof(damaged, other), (node) => {
    expect(() => createGenerator({ node, stateDir })).toThrow(
      refusal('IDMINT_INVALID_ARGUMENT', 'node'),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
  expect(readdirSync(stateDir)).toEqual([]);
});

test.each([Number.NaN, -1, 1e15, '5', new Date(0)])(
  'a clock that returns %o is an error',
  (reading) => {
    const { v1, v7, fill } = createGenerator({ clock: () => reading });
    const bytes = new Uint8Array(32);
    for (const call of [v1, v7, () => fill(6, bytes)])
      expect(() => call()).toThrow(/^clock\(\): expected/);
    expect(bytes).toEqual(new Uint8Array(32));
  },
);
