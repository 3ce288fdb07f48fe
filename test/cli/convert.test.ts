import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { ULID, V1, V4, V6, V7 } from './support.js';

const X667 = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6';
const INTEGER = '329800735698586629295641978511506172918';

describe('convert', () => {
  test.for([
    ['oid', X667, `2.25.${INTEGER}`],
    ['integer', X667, INTEGER],
    ['der', X667, '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776'],
    ['urn', X667, `urn:uuid:${X667}`],
    ['dotnet', '75b097d1-b891-4834-9b12-4a94d8c42504', 'd197b07591b834489b124a94d8c42504'],
    ['mysql', '98fa4fc8-c266-11e8-9ab6-0242c7bc9d97', '11e8c26698fa4fc89ab60242c7bc9d97'],
    ['ulid', V7, ULID],
    ['base62', V7, '02p5oQZoHTv0zeY5yG21K3'],
    ['base58', V7, '1bHGAXWWp4nyyPjqh9idcZ'],
    ['java', '00112233-4455-6677-8899-aabbccddeeff', '7766554433221100ffeeddccbbaa9988'],
    ['sqlserver', V7, '8f39070c-0cdc-848c-b30d-017f22e279b0'],
    ['base64', X667, '+B1Prn3sEdCnZQCgyR5r9g=='],
    ['base64url', X667, '-B1Prn3sEdCnZQCgyR5r9g'],
  ])('to %s and back', async ([form, uuid, converted]) => {
    expect((await run(`convert --to ${form} ${uuid}`)).lines).toEqual([converted]);
    expect((await run(`convert --from ${form} --to uuid`, { input: converted })).lines).toEqual([
      uuid,
    ]);
  });

  test.for([
    [`--to v6 ${V1} ${V6}`, [V6, V6]],
    [`--to typeid --prefix user ${V7} ${ULID}`, Array(2).fill(`user_${ULID.toLowerCase()}`)],
    ['--to uuid prefix_01h455vb4pex5vsknk084sn02q', ['01890a5d-ac96-774b-bcce-b302099a8057']],
    [`--to uuid 0x${V4.replaceAll('-', '')} \\x${V7.replaceAll('-', '')}`, [V4, V7]],
    [`--to v1 ${V1} ${V6}`, [V1, V1]],
    [`--to urn -u 2.999.3 ${V4}`, ['urn:oid:2.999.3', `urn:uuid:${V4.toUpperCase()}`]],
    [`--to braces urn:oid:2.25.${INTEGER}`, [`{${X667}}`]],
    [
      '--from mysql --to hex 0x11E8C26698FA4FC89AB60242C7BC9D97',
      ['98fa4fc8c26611e89ab60242c7bc9d97'],
    ],
  ])('%s', async ([args, lines]) => {
    expect(await run(`convert ${args}`)).toMatchObject({ status: 0, lines });
  });

  test('stops at the first line that it cannot convert', async () => {
    const input = `id\r\n "${V1.toUpperCase()}" \r\n\r\n${V4}\r\n${V1}`;
    const { status, lines, stderr } = await run('convert --to v6 --skip 1', { input });
    expect([status, lines]).toEqual([1, [V6, '']]);
    expect(stderr).toContain('the output starts at line 2 of the input');
    expect(stderr).toMatch(/line 4: .*has version 4\n$/);
  });

  test('warns once of the MySQL swap on a v6 or a v7, and swaps all the same', async () => {
    const swapped = '7cc379b0017f22e298c4dc0c0c07398f';
    const { lines, stderr } = await run(`convert --to mysql ${V7} ${V6}`);
    expect(lines).toEqual([swapped, '6b00232a1ec9414cb3c89f6bdeced846']);
    expect(stderr).toMatch(/^idmint: .* is a v7, .*ruins its order.*--to hex.*\n$/);
    expect((await run(`convert --from mysql --to uuid ${swapped}`)).stderr).toContain('a v7');
    expect((await run(`convert --to mysql ${V1}`)).stderr).toBe('');
  });

  test.for([INTEGER, '0x11E8C26698FA4FC89AB60242C7BC9D97', '02p5oQZoHTv0zeY5yG21K3'])(
    'does not guess at %s',
    async (id) => {
      const { status, stderr } = await run(`convert --to uuid ${id}`);
      expect([status, stderr]).toEqual([1, expect.stringContaining('needs --from')]);
    },
  );
});
