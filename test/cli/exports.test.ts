import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { v4 } from 'uuid';
import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { filled, outcome, pairs, savedForms, start, ULID, V1, V4, V7 } from './support.js';

const FIXTURES = new URL('fixtures/', import.meta.url);
const UID = '1.2.826.0.1.3680043.8.498.1';

const convert = (input, args = '') => run(`convert --to uuid ${args}`, { input });

/** What `convert --to uuid` owes each line of `text`: the UUIDs on that line. */
function uuidsByLine(text) {
  const pattern = /([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})/g;
  const lines = text.toLowerCase().replace(/\n$/, '').split('\n');
  return lines.map((line) =>
    [...line.matchAll(pattern)].map((m) => m.slice(1).join('-')).join('\t'),
  );
}

describe('each result stands on the line of its identifier', () => {
  test.for(readdirSync(FIXTURES).filter((name) => name.endsWith('.txt')))('in %s', async (name) => {
    const text = readFileSync(new URL(name, FIXTURES), 'utf8');
    const { status, lines, stderr } = await convert(text);
    expect([status, lines]).toEqual([0, uuidsByLine(text)]);
    expect(stderr).toMatch(/read 4 values from .*passed over .*empty or NULL/);
  });

  test.for([
    '\n@a\n\nNULL\n\\N\n@b\n\n',
    'Orders of 2024-01-02\n\nid\n@a\nid\n@b',
    'sep=;\nprice;id\n1,5;@a\n2,5;@b',
    'Orders,,\n,,\nid,n,m\n@a,1,2\n,3,4\n@b,5,6',
    'Orders, January\n\nid,n\n@a,1\nid,n\n@b,2',
    'Orders\n------\nn,id\n1,@a',
    'shop, id\n"a, b", "@a"\n"c", "@b"',
    'size\tid\n"5 inch\t@a\n6\t@b',
    'shop|id\nnorth|@a\n(1 row)',
    'price,date,version,ip,id\n1.5,1.2.2024,1.2.3,1.2.3.4,@a',
    '@a,\n@b,\n@c',
    '\nGuid\n----\n@a\n\n',
    '["@a","@b"]',
    '[\n  {\n    "n": 1,\n    "id": "@a"\n  },\n  {\n    "n": 2\n  }\n]',
    '{"data":[\n{"_id":{"$uuid":"@a"}},\n{"_id":null}],"next":"a\\"b"}',
    'id,2023,2024\n@a,1,2',
    'shop,orderId,total',
    'id',
    '{"n":1}\t@a\n{"n":2}\t@b',
    '[1,"@a"]\n[2,"@b"]',
    '[{"id":"@a"},{"id":"@b"}]\n[{"id":"@c"}]',
    '{"user":"x","user.id":"@a"}\n{"user":"y","user.id":"@b"}',
    `id${' '.repeat(35)}n\n${'-'.repeat(36)} ---\n@a C++\n${' '.repeat(37)}x\n(2 rows)`,
    'key,2023,Patient::Name\n@a,1,x',
    'name,id\n"a\rb",@a\r\r\nc,@b',
    '+----+\n| @a |\n| @b |\n+----+\n',
    'shop|north\nid|@a\n\nshop|a|b\nid|@b',
    'shop | north\nid   | @a\n-----+------\nshop | south\nid   | @b\n',
    'mysql: [Warning] Using a password can be insecure.\nid\tn\n@a\t1',
  ])('in %j', async (template) => {
    const text = filled(template);
    expect(await convert(text)).toMatchObject({ status: 0, lines: uuidsByLine(text) });
  });

  test.for(Object.entries(savedForms(filled('Orders\n\nshop,id\n"é\nü",@a\n,\nx,@b\n'))))(
    'with %s, after --skip',
    async ([, input]) => {
      expect((await convert(input, '--skip 1')).lines).toEqual(['', '', '', '', V7, '', V4]);
    },
  );

  test('and a NULL keeps its place among several on one line', async () => {
    const { lines } = await convert(filled('[{"id":"@a"},{"id":null},{},{"id":"@b"}]'));
    expect(lines).toEqual([`${V7}\t\t\t${V4}`]);
  });

  test.for([
    ['CSV', (id, i) => `"é ""${i}""${i % 7 ? '' : '\r\n'}",${id}\r\n`],
    ['JSON', (id, i) => `{"note":"é \\"${i}\\"",\n"id":"${id}","n":${i}}\n`],
  ])('across the chunks of long %s, gzipped or not', async ([, row]) => {
    const text = Array.from({ length: 6000 }, (_, i) => row(v4(), i)).join('');
    const middle = text.length >> 1;
    const members = Buffer.concat(
      [text.slice(0, middle), text.slice(middle)].map((t) => gzipSync(t)),
    );
    for (const input of [text, members]) {
      expect(await convert(input)).toMatchObject({ status: 0, lines: uuidsByLine(text) });
    }
  });
});

describe('the column', () => {
  const two = filled('order,Shop\n@a,@c\n@b,@c\n');

  test('is named in one line, with what was passed over', async () => {
    const report = await check(filled('Orders\nn,id\n1,@a\n2,\n3,NULL\n4,@a\n(4 rows)'));
    expect(report).toMatchObject({ status: 1, identifiers: 2, empty: 2 });
    expect(pairs(report)).toEqual([[6, 3]]);
    expect(report.stderr).toBe(
      'idmint: standard input: read 2 values from column "id" of CSV (commas, double quotes); ' +
        'passed over a title (line 1), a header (line 2), a footer (line 7) and 2 empty or NULL cells\n',
    );
  });

  test.for([
    [two, [], 'the columns 1 "order" and 2 "Shop": choose one with --column'],
    [filled('a,b\n@a,\n@b,@c'), [], 'the columns 1 "a" and 2 "b"'],
    [filled('{"a":"@a","b":{"c":"@b"}}'), [], 'the columns 1 "a" and 2 "b.c"'],
    ['shop,price\nnorth,1.5\nsouth,2.25', [], 'no column of identifiers'],
    [two, ['--column', 'id'], 'no column "id", only 1 "order" and 2 "Shop"'],
    [two, ['--column', '3'], 'no column 3'],
    [filled('id,id\n@a,@b'), ['--column', 'id'], 'several columns "id"'],
    [filled('// Orders\n{"id":"@a"}'), [], 'text above its JSON: --skip 1'],
    [filled('10:00 started\n10:01 id=@a'), [], '--find'],
    [filled('10:00,1 id=@a\n10:00,2 id=@b'), [], '--find'],
  ])('is not guessed in %j with %j', async ([input, args, message]) => {
    const { status, error } = await check(input, ...args);
    expect([status, error]).toEqual([1, expect.stringContaining(message)]);
  });

  test.for([
    ['by its name', two, '--column order', { v4: 1, v7: 1 }],
    ['in any case', two, '--column shop', { v1: 2 }],
    ['by its number', two, '--column 2', { v1: 2 }],
    ['by the last key of its path', filled('{"a":"@a","b":{"c":"@b"}}'), '--column c', { v4: 1 }],
    [
      'beyond the lines that detection sees',
      `${'{"n":1}\n'.repeat(1001)}{"id":"${V4}"}`,
      '--column id',
      { v4: 1 },
    ],
    ['by its kind', `id,uid\n${V7},${UID}`, '--kind uid', { oid: 1 }],
    ['by number, when its OIDs are short', 'name,oid\ncn,2.5.4.3', '--column 2', { oid: 1 }],
    ['when it has ULIDs', `id,n\n${ULID},1`, '--limit 1', { ulid: 1 }],
    ['when it has TypeIDs', `[{"id":"user_${ULID.toLowerCase()}"}]`, '--limit 1', { typeid: 1 }],
  ])('is found %s', async ([, input, args, kinds]) => {
    const report = await check(input, ...args.split(' '));
    expect([report.invalid, report.kinds]).toEqual([0, kinds]);
  });

  test('is told by --from, for a form with no look of its own', async () => {
    const { lines } = await convert('n,key\n1,02p5oQZoHTv0zeY5yG21K3', '--from base62');
    expect(lines).toEqual(['', V7]);
  });
});

describe('a damaged identifier is a finding', () => {
  const damaged = [V7.slice(0, 13), V7.slice(0, 7), V7.replace('-', ' '), `x${ULID.slice(1)}`];
  test.for(damaged)('as the first or the last line: %s', async (text) => {
    for (const row of [(id) => id, (id) => `north,${id}`]) {
      const report = await check([text, V4, V1, text].map(row));
      expect(report.findings.map(({ line }) => line)).toEqual([1, 4]);
    }
  });

  test.for([
    ['id\noops\n@a', 2],
    ['id,shop\noops,north\n@a,south', 2],
    ['oops,1.5\n@a,2.5', 1],
    ['shop,id\nnorth,@a\nsouth', 3],
    [' id\n----\n @a\n 017f22e2\n(2 rows)', 4],
    ['["@a",\n7]', 2],
  ])('in %j, at line %i', async ([template, line]) => {
    expect(await check(filled(template))).toMatchObject({ status: 1, findings: [{ line }] });
  });

  test('and a list of words has no header', async () => {
    expect(await check('hello')).toMatchObject({ status: 1, invalid: 1 });
  });

  test('and no hint skips it', async () => {
    const { findings } = await check(['Orders', 'id', V7.slice(1), 'word', V4], '--skip', '1');
    expect(findings.map(({ reason }) => /--skip \d/.exec(reason)?.[0])).toEqual([
      '--skip 2',
      undefined,
      undefined,
    ]);
  });
});

describe('--find', () => {
  test('takes UUIDs from anywhere in a line', async () => {
    const text = filled('started\nreq_@a,to=/x/@b.json\n?id%3D@c&pod=worker-east-blue-main-7');
    expect((await convert(text, '--find')).lines).toEqual(['', `${V7}\t${V4}`, V1]);
  });

  test('reports those that are damaged', async () => {
    const ids = [V7, V7.slice(0, -1), `${V7}0`, V7.replace('b', 'x'), V7];
    const report = await check(
      ids.map((id) => `id=${id} ok`),
      '--find',
    );
    expect(pairs(report).join(' ')).toBe('2, 3, 4, 5,1');
  });

  test.for([
    ['uid', UID, { oid: 1 }],
    ['ulid', ULID, { ulid: 1 }],
    ['typeid', `user_${ULID.toLowerCase()}`, { typeid: 1 }],
    ['ula', 'fd00::1', { ula: 1 }],
    ['key', 'km://a.org/key/x', { key: 1 }],
  ])('takes the --kind %s instead', async ([kind, id, kinds]) => {
    const report = await check(`10.0.0.1 v1.2.3 ${V4} sent ${id}.`, '--find', '--kind', kind);
    expect([report.status, report.kinds]).toEqual([0, kinds]);
  });
});

describe('a broken export ends the command', () => {
  const gzipped = gzipSync(`${V7}\n${V4}\n`);
  test.for([
    [
      'a quote left open',
      filled('id,shop\n@a,"north\n@b,south'),
      'line 2: a quoted cell has no closing quote',
    ],
    ['a stray quote', filled('id,shop\n@a,"north\n@b,"south"'), 'line 2: a quoted cell goes on'],
    ['JSON cut short', filled('["@a",\n"@b"'), 'line 2: the JSON ends before its ]'],
    ['a lost colon', filled('{"id":"@a"}\n{"id" "@b"}'), 'line 2: not JSON: expected a colon'],
    ['gzip cut short', gzipped.subarray(0, -6), 'damaged gzip: unexpected end of file'],
    [
      'a wrong checksum',
      Buffer.concat([gzipped.subarray(0, -8), Buffer.alloc(8)]),
      'incorrect data check',
    ],
    ['text after gzip', Buffer.concat([gzipped, Buffer.from(`\0${V1}`)]), 'damaged gzip'],
  ])('with %s', async ([, input, message]) => {
    const { status, error } = await check(input);
    expect([status, error]).toEqual([1, expect.stringContaining(message)]);
  });

  const long = 'x'.repeat(1_200_000);
  test.for([
    ['a record', `id,note\n${V7},a\n${V4},"${long}`, 'line 3: longer than the limit of 1,048,576'],
    ['a JSON value', `["${V7}",\n"${long}`, 'line 2: longer than the limit of 1,048,576'],
    ['a nesting', '[\n'.repeat(2000), 'line 65: nested deeper than the limit of 64'],
  ])('as does %s past the limit, before the input ends', async ([, input, message]) => {
    const child = start(['check']);
    child.stdin.on('error', () => {}).write(input);
    const { status, stderr } = await outcome(child);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

test('zeros after gzip, as a tape has, are skipped, also between members', async () => {
  const input = Buffer.concat(
    [V4, V7].flatMap((id) => [gzipSync(`${id}\n`), Buffer.alloc(50_000)]),
  );
  expect(await check(input)).toMatchObject({ status: 0, identifiers: 2 });
});
