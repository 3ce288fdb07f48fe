// The choice of a hardware address. test/faults/interfaces.test.ts has real interfaces.
import { expect, test } from 'vitest';
import { bestAddress, isCommon } from '../../../src/engine/native/interfaces.js';

const PREFIXES = `
  000569 000c29 001c14 005056 0003ff 00155d 001dd8 000d3a 0017fa 002248 6045bd 70a8a5 7c1e52
  7ced8d 080027 000f4b 0021f6 000017 00163e 10666a 001c42 001851 c43772 7c4c58 90b8d0 001a4a
  545200 bc2411 506b8d 589cfc 00a098 00005e0001 00005e0002 00000c07ac 00000c9ff 000573a00
  0007b400 443839ff 00059a3c 00090ffe 00090faa 000000 001122 acde48 000102030405 888888888788
  000a3500 00904c 00e04c3600 00e04c6800 00e04c534458 0c5b8f279a64 582c80139263 001e101f0000`;

test('addresses of hypervisors, routers and placeholders are common, and their neighbours not', () => {
  const ranges = PREFIXES.match(/\w+/g).map((prefix) =>
    ['0', 'f'].map((digit) => Number.parseInt(prefix.padEnd(12, digit), 16)),
  );
  const edges = ranges.flatMap(([first, last]) => [Math.max(first - 1, 0), first, last, last + 1]);
  const isListed = (address) => ranges.some(([first, last]) => first <= address && address <= last);
  expect(edges.map(isCommon)).toEqual(edges.map(isListed));
});

test("universal comes before local, the machine's own before common, and then up before down", () => {
  const bestFirst = [0x3cecef000000, 0x005056000000, 0x020000000000].flatMap((address) => [
    { address: address + 2, up: true },
    { address: address + 1, up: false },
  ]);
  for (const [i, better] of bestFirst.entries()) {
    for (const worse of bestFirst.slice(i + 1)) {
      expect(bestAddress([better, worse])).toBe(better.address);
      expect(bestAddress([worse, better])).toBe(better.address);
    }
  }
});

test('among equals the first is taken', () => {
  const equals = [0x3cecef000002, 0x3cecef000001].map((address) => ({ address, up: true }));
  expect(bestAddress(equals)).toBe(0x3cecef000002);
});

test('an address of zeros or a multicast one is never taken', () => {
  const unusable = [0, 0x01005e000001].map((address) => ({ address, up: true }));
  expect(bestAddress([])).toBeUndefined();
  expect(bestAddress(unusable)).toBeUndefined();
  expect(bestAddress([...unusable, { address: 0x020000000001, up: false }])).toBe(0x020000000001);
});
