import { expect, test } from 'vitest';
import { fromHex, hex } from '../../support/hex.js';
import answers from '../fixtures/answers.json';
import { id } from '../support.js';

test("integers are Python's", () => {
  for (const { uuid, python } of answers.values) {
    expect(id.toBigInt(uuid)).toBe(BigInt(python.int));
    expect(id.toBigInt(fromHex(uuid))).toBe(BigInt(python.int));
    expect(id.fromBigInt(BigInt(python.int))).toBe(uuid);
  }
});

test('fromBigInt refuses what is not a 128-bit unsigned bigint', () => {
  for (const value of [-1n, 2n ** 128n, 2n ** 100_000n]) {
    expect(() => id.fromBigInt(value)).toThrow(RangeError);
  }
  for (const value of [1, '1']) expect(() => id.fromBigInt(value)).toThrow(TypeError);
});

test(".NET bytes are those of Guid.ToByteArray and of Python's bytes_le", () => {
  const known = {
    uuid: '75b097d1-b891-4834-9b12-4a94d8c42504',
    dotNet: 'd197b07591b834489b124a94d8c42504',
  };
  for (const { uuid, dotNet } of [known, ...answers.values]) {
    expect(hex(id.toDotNetBytes(uuid))).toBe(dotNet);
    expect(id.fromDotNetBytes(fromHex(dotNet))).toBe(uuid);
  }
  for (const { uuid, python } of answers.values) {
    expect(hex(id.toDotNetBytes(fromHex(uuid)))).toBe(python.bytes_le);
  }
});

test.each([
  ['98fa4fc8-c266-11e8-9ab6-0242c7bc9d97', '11e8c26698fa4fc89ab60242c7bc9d97'],
  ['6ccd780c-baba-1026-9564-5b8c656024db', '1026baba6ccd780c95645b8c656024db'], // MySQL's manual
])('%s has the bytes of UUID_TO_BIN(uuid, 1)', (uuid, stored) => {
  expect(hex(id.toMySqlBytes(uuid))).toBe(stored);
  expect(id.fromMySqlBytes(fromHex(stored))).toBe(uuid);
});

test("Java's legacy bytes have each half reversed", () => {
  const [uuid, stored] = [
    '00112233-4455-6677-8899-aabbccddeeff',
    '7766554433221100ffeeddccbbaa9988',
  ];
  expect(hex(id.toJavaLegacyBytes(uuid))).toBe(stored);
  expect(id.fromJavaLegacyBytes(fromHex(stored))).toBe(uuid);
});

test.each(['fromDotNetBytes', 'fromMySqlBytes', 'fromJavaLegacyBytes'])(
  '%s takes exactly 16 bytes',
  (name) => {
    expect(() => id[name](new Uint8Array(15))).toThrow(RangeError);
    expect(() => id[name](id.NIL)).toThrow(TypeError);
  },
);
