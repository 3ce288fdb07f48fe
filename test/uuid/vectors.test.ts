import { describe, expect, test } from 'vitest';
import * as idmint from '../../src/index.js';
import * as pure from '../../src/pure.js';
import { fromHex, hex } from '../support/hex.js';
import answers from './fixtures/answers.json';

describe.each([
  ['idmint', idmint],
  ['idmint/pure', pure],
])('%s', (_, id) => {
  describe('makes the examples of RFC 9562', () => {
    const msecs = 1645557742000;
    const fields = { msecs, clockseq: 0x33c8, node: fromHex('9f6bdeced846') };
    const name = 'www.example.com';
    const v7 = { msecs, seq: 0xcc363137, random: fromHex('00000000000000000000dc0c0c07398f') };
    const random = fromHex('919108f752d133205bacf847db4148a8');
    const custom = fromHex('2489e9ad2ee20e000ec932d5f69181c0');

    test.each([
      ['v1', [fields], 'c232ab00-9414-11ec-b3c8-9f6bdeced846'],
      ['v3', [name, id.NAMESPACE_DNS], '5df41881-3aed-3515-88a7-2f4a814cf09e'],
      ['v4', [{ random }], '919108f7-52d1-4320-9bac-f847db4148a8'],
      ['v5', [name, id.NAMESPACE_DNS], '2ed6657d-e927-568b-95e1-2665a8aea6a2'],
      ['v6', [fields], '1ec9414c-232a-6b00-b3c8-9f6bdeced846'],
      ['v7', [v7], '017f22e2-79b0-7cc3-98c4-dc0c0c07398f'],
      ['v8', [custom], '2489e9ad-2ee2-8e00-8ec9-32d5f69181c0'],
      ['v8Sha256', [name, id.NAMESPACE_DNS], '5c146b14-3c52-8afd-938a-375d0df1fbf6'],
    ])('%s, as text and into a buffer', (make, args, expected) => {
      expect(id[make](...args)).toBe(expected);
      expect(hex(id[make](...args, new Uint8Array(18), 1))).toBe(`00${hex(fromHex(expected))}00`);
    });
  });

  test('follows erratum 1352 of RFC 4122 rather than its sample code', () => {
    expect(id.v3('www.widgets.com', id.v3.DNS)).toBe('3d813cbb-47fb-32ba-91df-831e1593ac29');
  });

  test('hashes names in all four namespaces as Python does', () => {
    const made = answers.names.map(({ namespace, name }) => ({
      namespace,
      name,
      v3: id.v3(name, id.v3[namespace]),
      v5: id.v5(name, id.v5[namespace]),
      v8: id.v8Sha256(name, id[`NAMESPACE_${namespace}`]),
    }));
    expect(made).toEqual(answers.names);
  });
});
