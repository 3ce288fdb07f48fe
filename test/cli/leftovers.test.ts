// What looks like an identifier outside the values that are read.
import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { FLAKE, filled, SECRET, UID, ULID, V4, V7 } from './support.js';

const SERIES = '1.3.6.1.4.1.99999.45152.20130308080615202002';
const CT_CLASS = '1.2.840.10008.5.1.4.1.1.2';

const remap = (input, args = '') => run(`oid --remap --rewrite ${args}`, { secret: SECRET, input });
const reportOf = ({ stderr }) => stderr.match(/\d+ leftovers? in .*/g) ?? [];

async function leftoversIn(cell, args = '') {
  const [line] = reportOf(await remap(`uid\tx\n${UID}\t${cell}\n`, `--column uid ${args}`));
  return line ? Number.parseInt(line, 10) : 0;
}

describe('a leftover is', () => {
  test.for([
    `/data/series3.${UID}.dcm`,
    '9999.123456789012345678901234567890123456',
    '1.2.276.123456789012345678901234567890123456',
    '9999.12345.123456789012',
    '1.2.840.99999',
    '1.2.840.7f3a91c0',
    '1.2.840.CT.20240105.1234.55',
    '9999.123456789012345678901',
    `${UID.replaceAll('.', '_')}.dcm`,
    UID.replaceAll('.', '-'),
    [...UID].join('\0'),
    `pod${V7.replaceAll('-', '_')}.slice`,
    '2.25.12345',
    '2.999.1',
    'urn:oid:2.5.4.3',
    UID.replaceAll('.', '%2E'),
    UID.replaceAll('.', '\\.'),
    '%201.2.3.4.5',
    V7,
    V7.slice(0, 19),
    V7.slice(18),
    V7.replaceAll('-', ''),
    `id${ULID}x`,
    `user_${ULID.toLowerCase()}`,
    `tweet${FLAKE}`,
    `IM0001.${FLAKE}.jpg`,
    'fd00::1',
    'fd00%3A%3A1',
    'km://a.org/key/x',
    'km:\\/\\/a.org\\/key\\/x',
    '726e0102030405060708',
    `726e${'ab'.repeat(30)}`,
  ])('%s', async (cell) => {
    expect(await leftoversIn(cell)).toBe(1);
  });

  test('each of several in a cell', async () => {
    expect(await leftoversIn(`${UID}\\${SERIES} ${V7}-${V4}`)).toBe(4);
  });

  test.for([
    ['prices', '12.50 $1234567.89 1.234.567,89 1.234.567.890 12.345.678.901.234,50'],
    [
      'measurements',
      '0.30000000000000004 -122.41941550000001 0.33333333333333333333 1.5418156036060365e18',
    ],
    [
      'dates',
      '05.01.2024 05.01.24.10.30 2024_01_05_10_30_00 1-2-2024 2.25.2024 2024.01.05.10.30.00.123456 1.2.2024.10.30 2024-01-05T10:30:00.123456Z',
    ],
    [
      'times in digits',
      '20130308080615.202002 20240105103000123 20130308080615202002 1704448800000000',
    ],
    [
      'IPv4',
      '192.0.2.1 1.2.3.4 1.102.103.104 192.0.2.1.443 198.51.100.7:8080 192.0.2.0/24 1.2.0.192.in-addr.arpa',
    ],
    ['versions', '1.2.3 v1.2.3.4 10.0.19041.1234 120.0.6099.109 1.0.3000.0'],
    ['digests', `${'a1'.repeat(20)} ${'0123456789'.repeat(6)}abcd ${'f'.repeat(128)}`],
    [
      'other text',
      '2001:db8::1 00:1b:44:11:3a:b7 0120-1234-5678 Donaudampfschifffahrtsgesellschaft 5km:',
    ],
  ])('none of these %s', async ([, cell]) => {
    expect(await leftoversIn(cell)).toBe(0);
  });

  test('no UID that --keep-registered keeps', async () => {
    const cell = `${CT_CLASS}. urn:oid:1.2.840.10008.1.2 1.2.840.100081.2`;
    expect([await leftoversIn(cell), await leftoversIn(cell, '--keep-registered')]).toEqual([3, 1]);
  });

  test("a UID that only starts as DICOM's own do, which --keep-registered does not keep", async () => {
    const joined = `${CT_CLASS}.${SERIES}`;
    expect(await leftoversIn(joined, '--keep-registered')).toBe(1);
    expect((await remap(joined, '--find --keep-registered')).stdout).toMatch(/^2\.25\.\d+$/);
  });

  test.for([
    ['base62', 'OrderShippedNotification', 0],
    ['base62', 'order_02p5oQZoHTv0zeY5yG21K3', 1],
    ['base62', '02p5oQZoHTv0zeY5yG21K3', 1],
    ['base62', '/api/v1/customers/orders/list', 0],
    ['hex', '01:7f:22:e2:79:b0:7c:c3:98:c4:dc:0c:0c:07:39:8f', 1],
    ['der', '06092a864886f70d010101', 1],
  ])('under --from %s also that form: %s', async ([form, cell, count]) => {
    const [value] = (await run(`convert --to ${form} ${V7}`)).lines;
    const input = `id,x\n${value},${cell}\n`;
    const result = await run(`convert --from ${form} --to uuid --rewrite --column id`, { input });
    expect([result.status, reportOf(result).length]).toEqual([0, count]);
  });
});

describe('--rewrite ends with a count for each column', () => {
  const files = `uid,file,n\n${UID},/data/series3.${UID}.dcm,1\n${SERIES},IM0001.${SERIES}.dcm,2\n`;

  test.for([
    [files, '', ['2 leftovers in column "file", from line 2']],
    [`${UID},x\n${UID},a ${UID} b ${UID}\n`, '', ['2 leftovers in column 2, from line 2']],
    [`Study ${UID}\nuid,n\n${SERIES},1\n`, '', ['1 leftover in other text, from line 1']],
    [`${UID}\n${SERIES}\n`, '--skip 1', ['1 leftover in other text, from line 1']],
    [`uid,${UID}\n${SERIES},1\n`, '--column uid', ['1 leftover in other text, from line 1']],
    [`a ${UID}\nb 9999.${'1'.repeat(30)}\n`, '--find', ['1 leftover in other text, from line 2']],
    [
      `{"uid":"${UID}",\n"a":{"b":["x${SERIES}"]},\n"${SERIES}":1}`,
      '',
      ['1 leftover in column "a.b", from line 2', '1 leftover in other text, from line 3'],
    ],
    [
      `class,study,series\n${CT_CLASS},${UID},${SERIES}\n`,
      '--keep-registered --column study',
      ['1 leftover in column "series", from line 2'],
    ],
  ])('of %j with %j, which --fail-on-leftovers makes an error', async ([input, args, report]) => {
    const plain = await remap(input, args);
    expect([plain.status, reportOf(plain)]).toEqual([0, report]);
    expect(plain.stderr).toContain('--fail-on-leftovers makes that an error');
    const strict = await remap(input, `${args} --fail-on-leftovers`);
    expect([strict.status, reportOf(strict), strict.stdout]).toEqual([1, report, plain.stdout]);
  });

  test('and says nothing when none is left', async () => {
    const { status, stdout, stderr } = await remap(files, '--find --fail-on-leftovers');
    const [first, second] = (await run(`oid --remap ${UID} ${SERIES}`, { secret: SECRET })).lines;
    expect([status, stdout]).toEqual([0, files.replaceAll(UID, first).replaceAll(SERIES, second)]);
    expect(stderr).not.toContain('leftover');
  });

  test('of which it names 20 at most', async () => {
    const others = Array.from({ length: 30 }, (_, n) => `"k${n}":"x${UID}"`);
    const report = reportOf(await remap(`{"uid":"${UID}",${others}}`));
    expect([report.length, report[20]]).toEqual([
      21,
      '10 leftovers in further columns, from line 1',
    ]);
  });

  test('--fail-on-leftovers needs --rewrite', async () => {
    const { status, stderr } = await run('convert --to hex --fail-on-leftovers', { input: V7 });
    expect([status, stderr]).toEqual([2, expect.stringContaining('without --rewrite')]);
  });
});

describe('check notices a wrong guess', () => {
  /** More distinct records than detection sees, and then `last`. */
  const late = (record, last, top = '') => {
    const ids = Array.from({ length: 1010 }, (_, n) => V7.slice(0, -4) + `${n}`.padStart(4, '0'));
    return filled(`${top}${ids.map((id) => record.replace('@id', id)).join('\n')}\n${last}\n`);
  };

  test.for([
    ['the same last key', late('{"users":{"id":"@id"}}', '{"users":{},"orders":{"id":"@b"}}'), []],
    [
      'the last key that was given',
      late('{"a":{"id":"@id"}}', '{"a":{},"b":{"id":"@b"}}'),
      ['--column', 'id'],
    ],
    ['a better name, in JSON', late('{"tenant":"@id"}', '{"tenant":"@c","order_id":"@b"}'), []],
    ['a better name, in CSV', late('7,@id', '@b,@c', 'id,tenant_id\n'), []],
    [
      'a better name, after longer cells',
      late(`${'x'.repeat(50)},@id`, '@b,@c', 'id,tenant\n'),
      [],
    ],
    ['a better name, and text around its identifiers', filled('id,tenant\nGuid(@a),@b'), []],
  ])('when another column has %s', async ([, input, args]) => {
    const { status, error } = await check(input, ...args);
    expect([status, error]).toEqual([
      1,
      expect.stringMatching(/ and column .* both have .*--column/),
    ]);
  });

  test.for([
    'id,tenant\nundefined,@a\nundefined,@b',
    'id,tenant_id\nNone,@a\n,@b',
    'id,tenant\n,@a\nNULL,@b',
    'orderId,tenant_id\nundefined,@a\nundefined,@b',
    'orderId,tenant\nNaN,@a\nNaN,@b',
    'id,tenant\nundefined,@a,\nundefined,@b,',
    'id,tenant\nSystem.Byte[],@a',
    '{"orderId":"[object Object]","tenant":"@a"}',
  ])('when a failed export has left the better column without any: %j', async (template) => {
    const { status, error } = await check(filled(template));
    expect([status, error]).toEqual([1, expect.stringMatching(/but none in 1 "(id|orderId)"/)]);
  });

  test.for([
    'id,token\n1,@a\n2,@b',
    'parent_id,token\n,@a\n,@b',
    'id,order_id\n,@a\n,@b',
    'token,user_id\n@a,None\n@b,N/A',
    '{"jsonrpc":"2.0","id":null,"result":["@a","@b"]}',
    'note,token\nundefined,@a\nundefined,@b',
    'has_key,token\ntrue,@a\nfalse,@b',
    `id,token\n${FLAKE},@a\n${FLAKE},@b`,
    `id,token\n${'ab'.repeat(20)},@a\n${'cd'.repeat(20)},@b`,
  ])('but a column of other values has no claim: %j', async (template) => {
    expect(await check(filled(template))).toMatchObject({ status: 0, identifiers: 2 });
  });

  test('nor has one of another kind than was asked for', async () => {
    const statusWith = async (id) => (await check(`id,ref\nx${id},${V4}`, '--kind', 'uuid')).status;
    expect([await statusWith(ULID), await statusWith(V7.replaceAll('-', ''))]).toEqual([0, 1]);
    expect(await check(`id,study\n${V7},${UID}`, '--kind', 'uid')).toMatchObject({ status: 0 });
    expect(await check(`id,study\nx${UID},${UID}`, '--kind', 'uid')).toMatchObject({ status: 1 });
  });

  test.for([
    ['JSON', late('{"id":"@id"}', '{"id":"@c","refund":"@b"}'), 1011],
    ['CSV', late('@id,none', '@c,@b', 'id,refund\n'), 1012],
  ])('and names any other column of %s in the note', async ([, input, line]) => {
    const { status, stderr } = await check(input);
    const note = `identifiers in column "refund" (from line ${line})`;
    expect([status, stderr]).toEqual([0, expect.stringContaining(note)]);
  });

  test.for([
    [late('{"users":{"id":"@id"}}', '{"users":{},"orders":{"id":"@b"}}'), 'users.id'],
    [late('7,@id', '@b,@c', 'id,tenant\n'), 'Tenant'],
    [late('7,@id', '@b,@c', 'id,tenant\n'), '2'],
    [filled('{"id":"@a","data":{"ref":"@b"}}'), 'ref'],
  ])('unless the user has named the column (case %#)', async ([input, column]) => {
    expect(await check(input, '--column', column)).toMatchObject({ status: 0, invalid: 0 });
  });
});
