// How the native engine refills the addon's pool, and hands on what it draws from it.
import crypto from 'node:crypto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bindRandom, refill } from '../../../src/engine/native/random.js';
import { errorOf } from '../../support/errors.js';
import { hex } from '../../support/hex.js';

afterEach(() => vi.restoreAllMocks());

const counting = (from, length) => Uint8Array.from({ length }, (_, i) => from + i);

/** An addon whose pool holds two draws, and whose draws are the bytes 0, 1, 2 and so on. */
function fakeAddon() {
  let [left, drawn] = [0, 0];
  function draw() {
    if (left === 0) return undefined;
    left--;
    return counting(16 * drawn++, 16);
  }
  return {
    poolSize: 32,
    refill: vi.fn(() => {
      left = 2;
    }),
    v4: () => draw()?.[0].toString(),
    nextRandom(output) {
      const bytes = output.byteLength === 16 && draw();
      if (bytes) new Uint8Array(output).set(bytes);
      return bytes ? output : undefined;
    },
    writeV4(out, offset, count, asText) {
      const done = Math.min(count, left);
      for (let i = 0; i < done; i++) out.set(draw(), offset + i * (asText ? 37 : 16));
      return done;
    },
  };
}

describe('a refill', () => {
  test("gives the addon a whole pool of new bytes from Node's generator", () => {
    const fill = vi.spyOn(crypto, 'randomFillSync');
    const blocks = [];
    const addon = { poolSize: 64, refill: (bytes) => blocks.push(...hex(bytes).match(/.{16}/g)) };
    refill(addon);
    refill(addon);
    expect(new Set([...blocks, '0'.repeat(16)]).size).toBe(16 + 1);
    expect(hex(fill.mock.lastCall[0])).toBe(blocks.slice(8).join(''));
  });

  test('takes a new buffer only after a mock has transferred the last', () => {
    const addon = fakeAddon();
    refill(addon);
    refill(addon);
    const [[first], [second]] = addon.refill.mock.calls;
    expect(second).toBe(first);
    structuredClone(first, { transfer: [first] });
    refill(addon);
    expect(addon.refill.mock.lastCall[0].byteLength).toBe(32);
  });

  test("that Node's generator fails is an error, and gives the addon no old bytes", () => {
    const cause = new Error('no entropy');
    vi.spyOn(crypto, 'randomFillSync').mockImplementation(() => {
      throw cause;
    });
    const addon = fakeAddon();
    expect(errorOf(() => refill(addon))).toMatchObject({
      code: 'IDMINT_NO_RANDOMNESS',
      message: expect.stringContaining('randomFillSync threw'),
      cause,
    });
    expect(addon.refill).not.toHaveBeenCalled();
  });

  test('that leaves the pool empty is an error on every path', () => {
    const addon = fakeAddon();
    addon.refill.mockImplementation(() => {});
    const { v4, nextV4, writeV4, fillRandom } = bindRandom(addon);
    const out = new Uint8Array(16);
    for (const call of [v4, nextV4, () => writeV4(out, 0, 1, 'bytes'), () => fillRandom(out)]) {
      expect(errorOf(call)).toMatchObject({
        code: 'IDMINT_NO_RANDOMNESS',
        message: 'Neither Node nor the system gives random bytes',
      });
    }
  });
});

test('v4 refills the pool when it is empty, and only then', () => {
  const addon = fakeAddon();
  const { v4 } = bindRandom(addon);
  expect([v4(), v4(), v4()]).toEqual(['0', '16', '32']);
  expect(addon.refill).toHaveBeenCalledTimes(2);
});

test('nextV4 sets the version and the variant in a new draw, also after a transfer', () => {
  const { nextV4 } = bindRandom(fakeAddon());
  const first = nextV4();
  expect(hex(first)).toBe('000102030405460788090a0b0c0d0e0f');
  structuredClone(first.buffer, { transfer: [first.buffer] });
  expect(hex(nextV4())).toBe('101112131415461798191a1b1c1d1e1f');
});

test.each([
  [1, 1],
  [16, 1],
  [17, 2],
  [100, 7],
])('%i random bytes are the start of the next %i draws', (length, draws) => {
  const addon = fakeAddon();
  const { fillRandom, v4 } = bindRandom(addon);
  const out = new Uint8Array(length);
  fillRandom(out);
  expect(out).toEqual(counting(0, length));
  expect(addon.refill).toHaveBeenCalledTimes(Math.ceil(draws / 2));
  expect(v4()).toBe(String(16 * draws));
});

test.each([
  ['bytes', 16],
  ['text', 37],
])('writeV4 of %s goes on after each refill where it stopped', (format, width) => {
  const [out, expected] = [new Uint8Array(3 + 6 * width), new Uint8Array(3 + 6 * width)];
  for (let i = 0; i < 5; i++) expected.set(counting(16 * i, 16), 3 + i * width);
  bindRandom(fakeAddon()).writeV4(out, 3, 5, format);
  expect(out).toEqual(expected);
});
