import { describe, expect, test } from 'vitest';
import { idmint, V1, V4, V6 } from './support.js';

const X667 = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6';
const INTEGER = '329800735698586629295641978511506172918';

describe.concurrent('convert', () => {
  test.for([
    ['oid', X667, `2.25.${INTEGER}`],
    ['integer', X667, INTEGER],
    ['der', X667, '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776'],
    ['urn', X667, `urn:uuid:${X667}`],
    ['dotnet', '75b097d1-b891-4834-9b12-4a94d8c42504', 'd197b07591b834489b124a94d8c42504'],
    ['mysql', '98fa4fc8-c266-11e8-9ab6-0242c7bc9d97', '11e8c26698fa4fc89ab60242c7bc9d97'],
  ])('to %s and back', async ([form, uuid, converted]) => {
    expect((await idmint(`convert --to ${form} ${uuid}`)).lines).toEqual([converted]);
    expect((await idmint(`convert --from ${form} --to uuid ${converted}`)).lines).toEqual([uuid]);
  });

  test.for([
    [`--to v6 ${V1} ${V6}`, [V6, V6]],
    [`--to v1 ${V1} ${V6}`, [V1, V1]],
    [`--to urn -u 2.999.3 ${V4}`, ['urn:oid:2.999.3', `urn:uuid:${V4.toUpperCase()}`]],
    [`--to braces urn:oid:2.25.${INTEGER}`, [`{${X667}}`]],
    [
      '--from mysql --to hex 0x11E8C26698FA4FC89AB60242C7BC9D97',
      ['98fa4fc8c26611e89ab60242c7bc9d97'],
    ],
  ])('%s', async ([args, lines]) => {
    expect(await idmint(`convert ${args}`)).toMatchObject({ status: 0, lines });
  });

  test('stops at the first line that it cannot convert', async () => {
    const input = `id\r\n "${V1.toUpperCase()}" \r\n\r\n${V4}\r\n${V1}`;
    const { status, lines, stderr } = await idmint('convert --to v6 --skip 1', { input });
    expect([status, lines]).toEqual([1, ['', V6, '']]);
    expect(stderr).toMatch(/line 4: .*has version 4\n$/);
  });

  test.for([INTEGER, '0x11E8C26698FA4FC89AB60242C7BC9D97'])('does not guess at %s', async (id) => {
    const { status, stderr } = await idmint(`convert --to uuid ${id}`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('needs --from')]);
  });
});
