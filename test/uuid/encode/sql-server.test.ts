import { expect, test } from 'vitest';
import { fromHex } from '../../support/hex.js';
import { codeOf } from '../../support/parsers.js';
import { id } from '../support.js';

const LOWEST = id.toBigInt(id.minV7(0));

/** The lowest v7, and then one for each of the 122 bits with that bit alone set, rising. */
const SINGLE_BITS = [0n, ...Array.from({ length: 128 }, (_, bit) => 1n << BigInt(bit))]
  .filter((bit) => !(bit & ~(id.toBigInt(id.maxV7(2 ** 48 - 1)) ^ LOWEST)))
  .map((bit) => id.fromBigInt(LOWEST | bit));

test('the layout stays, since keys are stored in it', () => {
  const [v7, v8] = ['017f22e2-79b0-7cc3-98c4-dc0c0c07398f', '8f39070c-0cdc-848c-b30d-017f22e279b0'];
  expect([id.v7ToSqlServer(v7), id.v7ToSqlServer(fromHex(v7))]).toEqual([v8, v8]);
  expect(id.sqlServerToV7(v8.toUpperCase())).toBe(v7);
});

test.each([
  ['each of the 122 bits', SINGLE_BITS, 123],
  ['a run of new v7', Array.from({ length: 5000 }, () => id.v7()), 5000],
])("%s gives v8 that rise in SQL Server's order, and comes back", (_, v7s, count) => {
  const keys = v7s.map(id.v7ToSqlServer);
  expect(new Set(keys).size).toBe(count);
  expect(keys.filter((key) => id.version(key) !== 8)).toEqual([]);
  expect(keys.toReversed().sort(id.compareSqlServer)).toEqual(keys);
  expect(keys.map(id.sqlServerToV7)).toEqual(v7s);
});

test('each direction refuses other versions, and so its own result', () => {
  for (const uuid of [id.v4(), id.NIL, id.v7ToSqlServer(id.v7())]) {
    expect(codeOf(() => id.v7ToSqlServer(uuid))).toBe('IDMINT_WRONG_VERSION');
  }
  expect(codeOf(() => id.sqlServerToV7(id.v7()))).toBe('IDMINT_WRONG_VERSION');
});
