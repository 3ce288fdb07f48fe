import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { filled, savedForms, V1, V4, V7 } from './support.js';

const rewrite = (input, args = '') => run(`convert --to hex --rewrite ${args}`, { input });
const inHex = (text) =>
  [V7, V4, V1].reduce((all, id) => all.replaceAll(id, id.replaceAll('-', '')), text);

describe('--rewrite replaces each value and changes nothing else', () => {
  test.for([
    ['a list', '', 'Orders\n\nid\n "@a" \r\n\nNULL\n\ufeff@b'],
    ['skipped lines', '--skip 1', '12\n@a\n'],
    ['CSV', '', 'note,id\r\n"é\r\n""x""","@a"\r\n,\r\nz, @b\r\n(3 rows)'],
    ['TSV', '', '"5 inch\t@a\n\\N\t@b\n'],
    ['JSON', '', '[{"n": 12345678901234567890, "id": "@a"},\n {"id":null}, {"id":{"$uuid":"@b"}}]'],
    ['JSON on one long line', '', `[${Array(4000).fill('{"é":"東","id":"@a"}').join()}]`],
    ['a log', '--find', 'start\nfrom=@a to=@b, é\n@c'],
  ])('in %s', async ([, args, template]) => {
    const input = filled(template);
    expect(await rewrite(input, args)).toMatchObject({ status: 0, stdout: inHex(input) });
  });

  const table = filled('name,id\nMüller,@a\n');
  test.for(Object.keys(savedForms(table)))('in a file with %s', async (form) => {
    expect((await rewrite(savedForms(table)[form])).bytes).toEqual(savedForms(inHex(table))[form]);
  });

  test.for(['', '--encoding windows-1252'])('in Latin-1, with the options %j', async (args) => {
    const { bytes } = await rewrite(Buffer.from(table, 'latin1'), args);
    expect(bytes).toEqual(Buffer.from(inHex(table), 'latin1'));
  });

  test('in the one column, when another has the same value', async () => {
    const { stdout } = await rewrite(filled('a,b\n@a,@a\n'), '--column b');
    expect(stdout).toBe(`a,b\n${V7},${inHex(V7)}\n`);
  });

  test('in a number of JSON, which is read unrounded and becomes a string', async () => {
    const input = `{"id":${BigInt(`0x${inHex(V4)}`)}}`;
    expect((await rewrite(input, '--from integer')).stdout).toBe(`{"id":"${inHex(V4)}"}`);
  });
});

test('--rewrite prints nothing of the record at which it stops', async () => {
  const secret = 'sixteen bytes or more';
  const input = 'name,uid\nAnn,2.999.1\nBob,2.999.02\nCid,2.999.3\n';
  const { status, stdout } = await run('oid --remap --rewrite', { secret, input });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^name,uid\nAnn,2\.25\.\d+\n$/)]);
});

test.for([
  ['a title', 'study 2.999.1.2.3\nuid,n\n2.999.1.2.4,1\n'],
  ['another cell', 'uid,file\n2.999.1.2.3,CT.2.999.1.2.3.dcm\n'],
])('--rewrite says that it leaves a UID in %s', async ([, input]) => {
  const secret = 'sixteen bytes or more';
  const { status, stderr } = await run('oid --remap --rewrite', { secret, input });
  expect([status, stderr]).toEqual([0, expect.stringContaining('"2.999.1.2.3" and any others')]);
});

test('--rewrite refuses a drawn table', async () => {
  const { status, stdout, stderr } = await rewrite(filled(' id\n----\n @a\n'));
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('export CSV')]);
});
