// Exit status 0 means that every record was read, and that no identifier can be hiding.
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { check } from './in-process.js';
import { FLAKE, filled, pairs, ULID, V4, V7 } from './support.js';

const linesOf = ({ findings }) => findings.map(({ line }) => line);

describe('a finding', () => {
  test.for([
    ['what a bug writes', 'undefined\n@a\nNone\nNaN\n[object Object]\nnull\nNULL', [1, 3, 4, 5, 6]],
    ['a bug in the place of a header', 'None,north\n@a,south', [1]],
    ['an error message', 'ERROR: relation "t" is locked\n@a', [1]],
    ['an error message above a table', 'psql: error: timeout\n\nid,n\n@a,1', [1]],
    ['"null" or an object in JSON', '{"id":"@a"}\n{"id":"null"}\n{"id":{}}\n{"id":null}', [2, 3]],
    ['a lost line end', 'id,n\n@a,1\n@b,2@a,3\n@c,4', [3]],
    ['a line end lost in half the rows', '@a,1@a,2\n@b,3', [1]],
    ['a line end lost in most rows', 'id,n\n@a,1@a,2\n@b,3@c,4\n@c,5', [2, 3]],
    ['records above the header', '@a 1\n@a 2\nid,n\n@b,1', [1, 2]],
    ['a line end lost after the header', 'id,full name@a,x\n@b,y\n@c,z', [1]],
    ['quotes around a whole row', 'id,note\n@a,"x\n@b,y"\n@c,z', [2]],
    ['a footer with another count', ' id\n----\n @a\n @b\n(5 rows)', [5]],
    [
      'two drawn rows on a line',
      ` id${' '.repeat(35)}| n\n${'-'.repeat(38)}+---\n @a | 1 @b | 2\n @c | 3`,
      [3],
    ],
    [
      'an identifier under a new key',
      `${'{"id":null}\n'.repeat(999)}{"id":"@a"}\n{"ID":"@a"}`,
      [1001],
    ],
  ])('is %s', async ([, template, lines]) => {
    const report = await check(filled(template));
    expect([report.status, linesOf(report)]).toEqual([1, lines]);
  });

  test('is a shifted row that has another identifier in the column', async () => {
    const report = await check(filled('name,ref,id\nx,@b,@a\nNorth, Hall,@c,@a'), '--column', 'id');
    expect(report).toMatchObject({ invalid: 1, findings: [{ line: 3 }] });
  });

  test.for([
    'gzip: stdin: unexpected end of file',
    'curl: (56) Recv failure',
    'ls: cannot access ids',
    'Connection refused',
    'Could not open the file, sorry',
  ])('is the message %j, with the option for a title', async (message) => {
    const { status, findings } = await check([message, V7]);
    expect([status, findings[0].reason]).toEqual([1, expect.stringContaining('--skip 1')]);
  });

  test('is an identifier under the key in another case', async () => {
    expect(linesOf(await check(filled('{"id":"@a"}\n{"ID":"@a"}'), '--column', 'id'))).toEqual([2]);
  });

  test.for([`id ${FLAKE}\n${FLAKE}`, `x${FLAKE},a\n${FLAKE},b`])(
    'is a Snowflake in the place of a header, as in %j',
    async (input) => {
      expect(linesOf(await check(input, '--kind', 'snowflake'))).toEqual([1]);
    },
  );

  test('is a NULL, with --no-nulls', async () => {
    expect(linesOf(await check(filled('id,n\n@a,1\n,2\nNULL,3'), '--no-nulls'))).toEqual([3, 4]);
  });

  test('is a very long line, in time', async () => {
    const lines = ['x', '1', ' ', '1.', '1-', '\\', 'a1'].map(
      (unit) => `x${unit.repeat(30_000)}_1!`,
    );
    const report = await check([V7, ...lines]);
    expect(report).toMatchObject({ identifiers: 1, invalid: lines.length });
    expect(await check([...lines, V7])).toMatchObject({ identifiers: 1, status: 1 });
  });
});

test.for([
  ['a label', 'source: production\nid\n@a\n@b'],
  ['a title about failures', 'Orders not found in billing\nid,n\n@a,1\n@b,2'],
  ['a comment', '# not found\n@a\n@b'],
  ['a column of errors', 'exception,trace\nx,@a\ny,@b'],
  ["the gap above sqlcmd's footer", 'id\n--\n@a\n@b\n\n(2 rows affected)\n'],
])('%s is no finding', async ([, template]) => {
  expect(await check(filled(template))).toMatchObject({ status: 0, identifiers: 2 });
});

describe('a guess is overridden', () => {
  test.for([
    ['--delimiter :', 'n:id\n1:@a', 1, 0],
    ['--quote none', 'id,note\n@a,"x\n@b,y"', 2, 0],
    ['--quote "', 'id,note\n@a,"x\n@b,y"', 1, 0],
    ['--no-header', 'oops,north\n@a,south', 1, 1],
    ['--input list', '@a,1\n@b,2', 0, 2],
    ['--input vertical', 'shop|north\nid|@a\nn|1', 1, 0],
    ['--input outfile', '@a\tx\\\n@b\\\ty', 1, 0],
  ])('by %s', async ([args, template, identifiers, invalid]) => {
    expect(await check(filled(template), ...args.split(' '))).toMatchObject({
      identifiers,
      invalid,
    });
  });
});

describe('a file that is not read', () => {
  test.for([
    ['SQLite', 'SQLite format 3\0'],
    ['Parquet', 'PAR1\x15\x04'],
    ['.xls', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
    ['tar', `${'ids.txt'.padEnd(257, '\0')}ustar\0`],
    ['pg_dump', 'PGDMP\x01\x0e'],
    [
      '--hex-blob',
      "INSERT INTO t VALUES (_binary '\x91\x91\x08\xf7R\xd1C \x9b\xac\xf8G\xdbAH\xa8');",
    ],
  ])('is refused with a word of %s, even under --find', async ([word, start]) => {
    const { status, error } = await check(Buffer.from(`${start}\n${V7}\n`, 'latin1'), '--find');
    expect([status, error]).toEqual([1, expect.stringContaining(word)]);
  });

  test('is SQL, which --find reads', async () => {
    const sql = filled(
      `BEGIN;\nINSERT INTO t VALUES('@a','@b',1);\nINSERT INTO t VALUES(X'${V7.replaceAll('-', '')}');`,
    );
    expect((await check(sql)).error).toContain('is SQL: --find reads it');
    expect(pairs(await check(sql, '--find'))).toEqual([[3, 2]]);
  });
});

describe('identifiers are found', () => {
  test("in MongoDB's wrappers, but not in one of another subtype", async () => {
    const base64 = Buffer.from(V7.replaceAll('-', ''), 'hex').toString('base64');
    const binary = (subType) => ({ $binary: { base64, subType } });
    const ids = [{ $uuid: V7 }, binary('04'), { $binary: base64, $type: '04' }, binary('03')];
    const report = await check(ids.map((_id) => JSON.stringify({ _id })));
    expect(pairs(report).join(' ')).toBe('2,1 3,1 4,');
  });

  test('under a key of digits', async () => {
    const input =
      '[{"00080016":{"Value":["2.999.1"]},"00080018":{"vr":"UI","Value":["2.999.2","2.999.2"]}}]';
    expect(await check(input, '--column', '00080018')).toMatchObject({
      identifiers: 2,
      duplicates: 1,
    });
  });

  test('as bare hex with --bare, which a note names', async () => {
    const input = `id=${V4}\nid=${V4.replaceAll('-', '')}`;
    expect((await check(input, '--find')).stderr).toContain('--bare');
    expect(pairs(await check(input, '--find', '--bare'))).toEqual([[2, 1]]);
  });

  test.for([
    ['uuid', V7],
    ['oid', '2.999.1.2.3'],
    ['ulid', ULID],
    ['snowflake', FLAKE],
  ])('after an escape and in the name of a file, as %s', async ([kind, id]) => {
    const input = ['%20', '%2F', '\\n', '\\u003d', 'CT.'].map((start) => `${start}${id}_x.dcm`);
    const report = await check(input, '--find', '--kind', kind);
    expect(report).toMatchObject({ identifiers: 5, duplicates: 4, invalid: 0 });
  });

  test('as Snowflakes in a box with no header', async () => {
    const input = ['+--+', `| ${FLAKE} |`, '+--+'];
    expect(await check(input, '--kind', 'snowflake')).toMatchObject({ status: 0, identifiers: 1 });
  });

  test('with all their arcs', async () => {
    const input = [1, 2].map((arc) => `series 2.25.12345678901234.${arc} stored`);
    expect(await check(input, '--find', '--kind', 'oid')).toMatchObject({
      status: 0,
      identifiers: 2,
    });
  });
});

test('random versions give a hint of ULIDs in the place of times', async () => {
  const ids = Array.from({ length: 200 }, (_, n) => createHash('md5').update(`${n}`).digest('hex'));
  const { status, time, stderr } = await check(ids);
  expect([status, time, stderr]).toEqual([0, undefined, expect.stringContaining('may be ULIDs')]);
});
