import { chmodSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { addon, POOL_SIZE, refillWith } from '../../support/addon.js';
import { startProcess } from '../../support/children.js';
import { tempDir } from '../../support/temp.js';
import { expectNoDuplicates } from '../../support/uuids.js';

test.each([
  [32, 0, 3, false],
  [32, 1, 2, false],
  [36, 0, 1, true],
  [32, 33, 0, false],
  [32, -1, 1, false],
  [32, 0.5, 1, false],
  [32, 0, 2 ** 60, false],
])('%i bytes are refused for offset %d and count %d (text: %s)', (size, ...rest) => {
  refillWith(new Uint8Array(POOL_SIZE));
  const bytes = new Uint8Array(size);
  expect(() => addon.writeV4(bytes, ...rest)).toThrow(TypeError);
  expect(bytes).toEqual(new Uint8Array(size));
});

test('no call on the raw addon crashes the process, whatever its arguments', async () => {
  const task = ({ require }, folder) => {
    process.chdir(folder); // Some of the strings below end up as paths.
    const addon = require('../../dist/esm/engine/native/loader/load.js').loadAddon();
    const detached = new Uint8Array(64);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const shrunk = new Uint8Array(new ArrayBuffer(64, { maxByteLength: 64 }), 16, 32);
    shrunk.buffer.resize(8);
    const values = [
      ...[
        undefined,
        null,
        true,
        false,
        0,
        1,
        3,
        4,
        16,
        -1,
        0.5,
        2 ** 48,
        2 ** 64,
        NaN,
        1n,
        Symbol(),
      ],
      ...['', 'a', 'a\0b', '\ud800', 'x'.repeat(5000), {}, [], () => {}, detached, shrunk],
      ...[0, 15, 16, 64, 131_072].map((size) => new Uint8Array(size)),
      ...[new Float64Array(16), new DataView(new ArrayBuffer(16)), new ArrayBuffer(16)],
    ];
    let seed = 7;
    const pick = (list) => {
      seed = (seed * 48_271) % 2_147_483_647;
      return list[seed % list.length];
    };
    const outcomes = new Set();
    for (let round = 0; round < 300; round++) {
      const generator = addon.newGenerator(pick([true, false]), pick([true, false]));
      const functions = [...Object.values(addon), ...Object.values(generator)].filter(
        (f) => f.call,
      );
      for (let call = 0; call < 300; call++) {
        const args = Array.from({ length: pick([0, 1, 2, 5]) }, () => pick(values));
        try {
          Reflect.apply(pick(functions), pick(values), args);
          generator.write(new Uint8Array(99), 1, 2, pick([true, false]), pick([0, 1, 2, 3, 4]));
          outcomes.add('returned');
        } catch (error) {
          outcomes.add(error.code);
        }
      }
    }
    return [...outcomes].sort();
  };
  expect(await startProcess().run(task, tempDir())).toEqual([
    'IDMINT_INVALID_ARGUMENT',
    'returned',
  ]);
});

test('the addon shares no memory with JavaScript', () => {
  const objects = [addon, addon.newGenerator(true, false)].flatMap(Object.values);
  expect(objects.filter((value) => typeof value === 'object')).toEqual([]);
});

test.each(['v4', 'v7'])('%s goes on when a mock has transferred its output', async (name) => {
  const task = ({ idmint }, name) => {
    const taken = [];
    // A UUID that goes into a plain array is sliced first.
    Uint8Array.prototype.slice = function () {
      taken.push(this.buffer);
      return Uint8Array.from(this);
    };
    return Array.from({ length: 100 }, () => {
      const bytes = idmint[name](undefined, new Array(16));
      const output = taken.pop();
      structuredClone(output, { transfer: [output] });
      return idmint.stringify(bytes);
    });
  };
  expectNoDuplicates(await startProcess().run(task, name));
});

test('each generator keeps its own state, as the first ones are collected', async () => {
  const task = async ({ idmint }) => {
    const times = [];
    for (let round = 0; round < 10; round++) {
      const makeV7 = (ms) => idmint.createGenerator({ clock: () => ms }).v7;
      times.push(...[1000 + round, 2000].map(makeV7).map((v7) => v7().slice(9, 13)));
      globalThis.gc();
      await new Promise(setImmediate); // Finalizers run from the event loop.
    }
    return times.map((hex) => Number.parseInt(hex, 16));
  };
  const expected = Array.from({ length: 10 }, (_, round) => [1000 + round, 2000]).flat();
  expect(await startProcess({}, { flags: ['--expose-gc'] }).run(task)).toEqual(expected);
});

function newGenerator() {
  const generator = addon.newGenerator(true, false);
  onTestFinished(generator.close);
  return generator;
}

test('a generator remembers the last prefix of a TypeID, also at a new segment', () => {
  refillWith(new Uint8Array(POOL_SIZE));
  const generator = newGenerator();
  for (const prefix of ['a'.repeat(63), 'user', '']) {
    generator.attach();
    const first = generator.typeid(prefix);
    generator.attach(tempDir());
    const expected = expect.stringMatching(`^${prefix && `${prefix}_`}[0-9a-z]{26}$`);
    expect([first, generator.typeidAgain()]).toEqual([expected, expected]);
  }
});

test.runIf(process.platform === 'linux')(
  'a node that one state has is not free for another',
  () => {
    const node = 0x00005e0053ee; // From the range for documentation, and in no other test.
    const answers = [1, 2, 1].map((stateId) => {
      const generator = newGenerator();
      generator.attach(tempDir());
      return generator.announceNode(node, stateId, true);
    });
    expect(answers).toEqual([true, false, true]);
  },
);

test.skipIf(process.platform === 'win32')(
  'a default folder must be one that others cannot write to',
  () => {
    const folder = tempDir();
    chmodSync(folder, 0o770);
    expect(newGenerator().attach(folder, true)).toContain('other users may write');
    expect(newGenerator().attach(folder, false)).toBeUndefined();
  },
);
