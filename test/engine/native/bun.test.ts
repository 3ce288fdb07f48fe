// Which calls a Bun gets, with a stand-in for bun:ffi. test/ports/ and test/install/ run real ones.
import { afterEach, expect, test, vi } from 'vitest';
import { joinReasons } from '../../../src/engine/fallbacks.js';
import { fastest, refuseOldBun } from '../../../src/engine/native/bun.js';

const [THREAD, GENERATOR] = [1000, 2000];
const SIZES = { v1: 36, v4: 36, v6: 36, v7: 36, ulid: 26, typeidAgain: 31 };
const textOf = (name, state) => `${name} of ${state}`.padEnd(SIZES[name], '.');

const NODE_API = {
  v4: () => 'through Node-API',
  addon: {
    address: THREAD,
    directCalls: () => Object.fromEntries(Object.keys(SIZES).map((name) => [name, name])),
    newGenerator: () => ({ address: GENERATOR }),
  },
};

/** Pretends to be this Bun, whose direct calls make a text until `ffi.isEmpty` is set. */
function onBun(bun) {
  const ffi = {
    isEmpty: false,
    linkSymbols(signatures) {
      const link = ([name, { ptr }]) => [
        name,
        (state, out) => (ffi.isEmpty ? 0 : out.write(textOf(ptr, state))),
      ];
      return { symbols: Object.fromEntries(Object.entries(signatures).map(link)) };
    },
  };
  vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, bun });
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(ffi);
  return ffi;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test.each(['1.1.45', '1.2.4'])('Bun %s may not load the addon', (version) => {
  onBun(version);
  expect(refuseOldBun).toThrow(`it crashes Bun before 1.2.5, and this is ${version}`);
});

test.each(['1.2.5', '1.2.23', '1.3.6'])('Bun %s gets Node-API, and a reason', (version) => {
  onBun(version);
  refuseOldBun();
  expect(fastest(NODE_API)).toBe(NODE_API);
  expect(joinReasons()).toContain(`it crashes Bun before 1.3.7, and this is ${version}`);
});

test.each(['1.3.7', '1.3.10', '1.4.0-canary.1', '2.0.0'])('Bun %s gets bun:ffi', (version) => {
  onBun(version);
  expect(fastest(NODE_API).v4()).toBe(textOf('v4', THREAD));
});

test('IDMINT_FFI switches it off, and a wrong value is an error', () => {
  onBun('1.3.7');
  vi.stubEnv('IDMINT_FFI', '0');
  expect(fastest(NODE_API)).toBe(NODE_API);
  expect(joinReasons()).toBe('calls are slower without bun:ffi: IDMINT_FFI is "0"');
  vi.stubEnv('IDMINT_FFI', 'off');
  expect(() => fastest(NODE_API)).toThrow('IDMINT_FFI: expected "0" or "1", got "off"');
});

test.each(['v1', 'v6', 'v7', 'ulid', 'typeidAgain'])(
  '%s has its own direct call, and never returns the last text again',
  (name) => {
    const ffi = onBun('1.3.7');
    const generator = fastest(NODE_API).addon.newGenerator(true, false);
    expect(generator[name]()).toBe(textOf(name, GENERATOR));
    ffi.isEmpty = true;
    expect(generator[name]()).toBeUndefined();
  },
);

test('v4 goes through Node-API when the pool needs a refill', () => {
  onBun('1.3.7').isEmpty = true;
  expect(fastest(NODE_API).v4()).toBe('through Node-API');
});
