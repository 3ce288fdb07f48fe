import { createHash } from 'node:crypto';
import { MAX, NIL, v1, v7 } from 'uuid';
import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { fileOf, outcome, pairs, savedForms, start, ULID, V1, V4, V6, V7 } from './support.js';

describe('check', () => {
  test('counts each kind, and exits 0 for a clean list', async () => {
    const others = ['2.999.3', 'fd00::1', 'km://a.org/key/x', '726e01', '00'];
    const input = [V1, V4, V6, V7, NIL, MAX, '49C1577D-2CB7-41BB-1CF3-08D960A71AAF', ...others];
    const { kinds, ...rest } = await check(input);
    expect(rest).toMatchObject({ status: 0, findings: [], identifiers: 12, invalid: 0 });
    const uuids = { v1: 1, v4: 1, v6: 1, v7: 1, nil: 1, max: 1, 'other-variant': 1 };
    expect(kinds).toEqual({ ...uuids, oid: 1, ula: 1, key: 3 });
  });

  test('reports findings in line order, then a summary, and exits 1', async () => {
    const input = ['id', V7, V4, V7.toUpperCase(), '\x1b[2J', `${V4},x`].join('\n');
    const { status, lines } = await run('check', { input });
    expect(status).toBe(1);
    expect(lines).toEqual([
      `line 4: ${V7} is a duplicate of line 2`,
      'line 5: "\\u001b[2J" is not a UUID, OID, local IPv6 address or key identifier',
      `line 6: "${V4},x" has several columns, unlike the lines at the top`,
      '',
      'identifiers    3',
      '  UUID v4      1',
      '  UUID v7      2',
      'invalid        2',
      'duplicates     1',
      'sorted         no, first out of order at line 4',
      'in time order  yes, ascending',
      'earliest       2022-02-22T19:22:22.000Z',
      'latest         2022-02-22T19:22:22.000Z',
      'time span      0 ms',
    ]);
  });

  test('every notation of one UUID is a duplicate', async () => {
    const bare = [V4.toUpperCase(), V4.replaceAll('-', ''), `{${V4}}`, `urn:uuid:${V4}`];
    const wrappings = ['%', ' %\t', '"%"', "'%'", '" % "', '“%”', '\u00a0%\u200b', '\ufeff%'];
    const notations = bare.flatMap((id) => wrappings.map((around) => around.replace('%', id)));
    const report = await check([V4, ...notations, `URN:UUID:${V4}`]);
    expect(report).toMatchObject({ invalid: 0, duplicates: notations.length + 1 });
  });

  test('a UUID damaged at any character is invalid', async () => {
    const damaged = [...V4].flatMap((_, at) =>
      ['g', 'é', '', '00'].map((put) => V4.slice(0, at) + put + V4.slice(at + 1)),
    );
    const unbalanced = [`{${V4}`, `"${V4}'`, `urn:uuix:${V4}`, '"', '{}'];
    const report = await check([...damaged, ...unbalanced]);
    expect(report).toMatchObject({ identifiers: 0, invalid: damaged.length + unbalanced.length });
  });

  test('finds duplicates among the other kinds, by what they mean', async () => {
    const report = await check([
      ...['2.999.3', 'urn:oid:2.999.3', 'fd00::1', 'FD00:0:0:0:0:0:0:1/128', 'fd00::1/64'],
      ...['km://a.org/key/x', 'km://A.ORG/key/x', 'km://a.org/key/X', '726eab', '726EAB'],
      ...[NIL, '2.25.0'],
    ]);
    expect(pairs(report).join(' ')).toBe('2,1 4,3 7,6 10,9');
  });

  test.for([
    ['ascending', [V7, V6, '2.999', V4], undefined],
    ['descending', [V1.toUpperCase(), V4, V4, V7], undefined],
    ['unsorted', [V7, V4, '', V6, V1, V7], 4],
  ])('reports that a list is %s', async ([order, input, line]) => {
    const report = await check(input);
    expect([report.order, report.brokenAt?.line]).toEqual([order, line]);
  });

  test('spans the times of all versions', async () => {
    const input = [v7({ msecs: 61_000 }), v1({ msecs: 2000, nsecs: 0 }), V4];
    const { time } = await check([...input, v1({ msecs: 1000, nsecs: 5 })]);
    expect(time).toEqual({
      earliest: '1970-01-01T00:00:01.0000005Z',
      latest: '1970-01-01T00:01:01.000Z',
      seconds: 59.9999995,
      order: 'descending',
    });
  });

  test('--kind makes the other kinds invalid', async () => {
    const report = await check(['2.999', V4], '--kind', 'oid');
    expect(report).toMatchObject({ kinds: { oid: 1 }, findings: [{ type: 'invalid', line: 2 }] });
  });

  test('--kind uid holds the limit of 64 characters', async () => {
    const [fits, long] = [64, 65].map((length) => '2.999.'.padEnd(length, '1'));
    expect(await check([fits, long])).toMatchObject({ status: 0 });
    expect(await check([fits, long], '--kind', 'uid')).toMatchObject({
      status: 1,
      findings: [{ line: 2, reason: expect.stringContaining('at most 64 characters') }],
    });
  });

  test('--uuid-version makes any other invalid, on every path', async () => {
    const input = [V7, V4, `“${V4}”`, '2.999', ULID];
    const report = await check(input, '--uuid-version', '7');
    expect(report).toMatchObject({ status: 1, kinds: { v7: 1, ulid: 1 }, invalid: 3 });
    expect(report.findings[0].reason).toBe(`"${V4}" has version 4, and --uuid-version asks for 7`);
    expect(await check(`id,n\n${V4},1`, '--uuid-version', 'v7')).toMatchObject({ invalid: 1 });
  });

  const [early, late] = [v1({ msecs: 1000 }), v1({ msecs: 2000 })];
  test.for([
    ['ascending', [V7, V6, V4], undefined],
    ['ascending', [V4, V6, V7], 2],
    ['ascending', [V7, V4, V6], 3],
    ['descending', [V4, V6, V7], undefined],
    ['descending', [V4], undefined],
    ['oldest-first', [early, late], undefined],
    ['newest-first', [early, late], 2],
  ])('--order %s of %j fails at line %s', async ([order, input, line]) => {
    const { status, unmet } = await check(input, '--order', order);
    expect([status, unmet[0]?.at.line]).toEqual([line ? 1 : 0, line]);
  });

  test('an order of time is not met by identifiers that have none', async () => {
    const report = await check([V4], '--order', 'oldest-first');
    expect(report).toMatchObject({ status: 1, unmet: [{ demand: 'order' }] });
  });

  test('--not-empty fails a table with no rows', async () => {
    const input = ' id \n----\n(0 rows)\n';
    expect(await run('check', { input })).toMatchObject({ status: 0 });
    const { status, lines } = await run('check --not-empty', { input });
    expect([status, lines[0]]).toEqual([1, '--not-empty: the list has no valid identifier']);
  });

  test('a ULID repeats its UUID, and a TypeID only itself', async () => {
    const suffix = ULID.toLowerCase();
    const report = await check([V7, ULID, suffix, `a_${suffix}`, `b_${suffix}`, `a_${suffix}`]);
    expect(report.kinds).toEqual({ v7: 1, ulid: 2, typeid: 3 });
    expect(pairs(report).join(' ')).toBe('2,1 3,1 6,4');
    expect(report.findings[0].text).toBe(ULID);
    expect(report.time.latest).toBe('2022-02-22T19:22:22.000Z');
  });

  test('a UUID cut to the length of a ULID is not one', async () => {
    expect(await check([V7.replaceAll('-', '').slice(0, 26)])).toMatchObject({ invalid: 1 });
  });

  test('counts all findings, but shows only --limit of each type', async () => {
    const report = await check(`${V4}\nx\n`.repeat(1000), '--limit', '2');
    expect(report).toMatchObject({ invalid: 1000, duplicates: 999 });
    expect(report.findings.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
  });

  test('says when there is nothing to check', async () => {
    const stderr = 'idmint: standard input has no identifiers\n';
    expect(await check('\n')).toMatchObject({ status: 0, identifiers: 0, stderr });
  });

  test('fails on input that it cannot read, with whole JSON', async () => {
    const missing = await check([V4, V4], '-', 'no-such-file');
    const error = 'cannot read no-such-file: no such file or directory';
    expect(missing).toMatchObject({ status: 1, findings: [{ line: 2 }], error });
    expect((await check('PK\x03\x04 and more')).error).toContain('a spreadsheet');
  });

  test('still exits 1 when its reader goes before the end', async () => {
    const child = start(['check', '--limit', 'all']);
    child.stdin.on('error', () => {}).end(`${V4}\n`.repeat(100_000));
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await outcome(child)).toMatchObject({ status: 1, stderr: '' });
  });
});

test('reads a list the same, however it was saved', async () => {
  const files = Object.values(savedForms(`${V7}\n\n2.999\n${V4}\n`)).map(fileOf);
  const report = await check('', ...files);
  expect(report.kinds).toEqual({ v4: files.length, v7: files.length, oid: files.length });
  expect(pairs(report).join(' ')).toBe(
    files
      .slice(1)
      .map(() => '1,1 3,3 4,4')
      .join(' '),
  );
});

test('several files are one list, each with its own header', async () => {
  const [a, b] = [fileOf(`id\n${V1}\n${V4}`), fileOf(`id\n${V4}\n`)];
  const { lines } = await run(['check', '--skip', '1', a, b]);
  expect(lines[0]).toBe(`${b}:2: ${V4} is a duplicate of ${a}:3`);
});

test('finds duplicates in a long sorted list, beside each other and after it', async () => {
  const ids = Array.from({ length: 40_000 }, (_, i) => i.toString(16).padStart(32, '0'));
  expect(pairs(await check([...ids, ids[39_999], V4, V4])).join(' ')).toBe(
    '40001,40000 40003,40002',
  );
  expect(pairs(await check([...ids, ids[0], ids[20_000]])).join(' ')).toBe('40001,1 40002,20001');
});

test('finds exactly the duplicates that a Map does, in a long file or stream', async () => {
  // Each value differs from many others in only one of its four words.
  const ids = Array.from({ length: 120_000 }, (_, i) => {
    const hash = createHash('md5').update(`${i}`).digest();
    const value = Buffer.alloc(16, 0x44);
    value.writeUInt32BE(hash.readUInt32BE(0) % 2 ** 19, 4 * (hash[4] % 4));
    return value.toString('hex');
  });
  const seen = new Map();
  const expected = ids.flatMap((id, i) => {
    if (seen.has(id)) return [[i + 1, seen.get(id)]];
    seen.set(id, i + 1);
    return [];
  });
  expect(expected.length).toBeGreaterThan(1000);

  const text = ids.join('\r\n');
  expect(pairs(await check(text, '--limit', 'all'))).toEqual(expected);
  expect(pairs(await check('', '--limit', 'all', fileOf(text)))).toEqual(expected);
});
