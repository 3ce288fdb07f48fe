import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { filled, SECRET, savedForms, V1, V4, V7 } from './support.js';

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
  const input = 'name,uid\nAnn,2.999.1\nBob,2.999.02\nCid,2.999.3\n';
  const { status, stdout } = await run('oid --remap --rewrite', { secret: SECRET, input });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^name,uid\nAnn,2\.25\.\d+\n$/)]);
});

test.for([
  ['hex', '{"id":1}', '{"id":"00000000000000000000000000000001"}'],
  ['base62', '{"id":1}', '{"id":"0000000000000000000001"}'],
  ['integer', '{"id":1}', '{"id":1}'],
  ['integer', '{"id":"1"}', '{"id":"1"}'],
])('the form %s decides the quotes of %s, and not its digits', async ([to, input, output]) => {
  const args = `convert --from integer --to ${to} --column id --rewrite`;
  expect((await run(args, { input })).stdout).toBe(output);
});

test.for([
  ['--delimiter :', 'n:id\n1:@a', 'holds the delimiter'],
  ['--quote :', 'n,id\n1,:@a:', 'holds the quote'],
])('--rewrite %s refuses a result that would break its row', async ([args, template, message]) => {
  const { status, stderr } = await run(`convert --to urn --rewrite ${args}`, {
    input: filled(template),
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

describe('--column may repeat', () => {
  test.for([
    ['CSV', 'b,n,a\n@a,"x\ny",@b\n,2,"@c"\n@b,3,NULL\n(3 rows)\n'],
    ['JSON', '{"a":"@a","x":{"b":["@b","@c"]}}\n{"a":null,"x":{"b":"@a"}}\n{"x":{}}\n{"a":"@c"}'],
    ['JSON with one of them far down', `${'{"a":"@a"}\n'.repeat(1001)}{"b":"@b"}`],
  ])('in %s', async ([, template]) => {
    const input = filled(template);
    const args = '--column a --column b --column a --fail-on-leftovers';
    expect(await rewrite(input, args)).toMatchObject({ status: 0, stdout: inHex(input) });
  });

  test('and may give one column by its name and its number', async () => {
    const input = filled('a,b\n@a,@b\n');
    expect((await rewrite(input, '--column 2 --column b --column 1')).stdout).toBe(inHex(input));
  });

  test.for(['convert --to hex', 'check'])('but %s reads the last, and says so', async (command) => {
    const input = `a,b\n${V7},0x${inHex(V4)}\nnonsense,${V7}\n`;
    const alone = await run(`${command} --column b`, { input });
    const note = 'idmint: only the last --column, "b", is read: run the command for each column\n';
    expect(alone.status).toBe(0);
    expect(await run(`${command} --column b --column b`, { input })).toEqual(alone);
    expect(await run(`${command} --column b --column a --column b`, { input })).toMatchObject({
      status: 0,
      stdout: alone.stdout,
      stderr: note + alone.stderr,
    });
  });

  test.for([
    ['convert --to typeid --prefix order --rewrite', 2, 'one --prefix cannot name several columns'],
    ['convert --to hex --rewrite --column c', 1, 'has no column "c"'],
    ['convert --to uuid --rewrite', 1, 'needs --from hex, mysql, dotnet or java'],
  ])('but not for %s', async ([args, status, message]) => {
    const input = `a,b\n${V7},0x${inHex(V4)}\n`;
    const result = await run(`${args} --column a --column b`, { input });
    expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)]);
  });
});

test('--rewrite refuses a drawn table', async () => {
  const { status, stdout, stderr } = await rewrite(filled(' id\n----\n @a\n'));
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('export CSV')]);
});
