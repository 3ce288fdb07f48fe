import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { ULID, V1, V4, V5, V6, V7 } from './support.js';

async function inspect(args, options) {
  const { lines, ...rest } = await run(['inspect', '--json', ...args], options);
  return { ...rest, reports: lines.map((line) => JSON.parse(line)) };
}

/** The characters that each field covers. */
function pieces({ text, parts }) {
  const drawn = parts.filter(({ spans }) => spans.length > 0);
  const cut = (spans) => spans.map((span) => text.slice(...span)).join('');
  return Object.fromEntries(drawn.map(({ name, spans }) => [name, cut(spans)]));
}

describe('inspect', () => {
  test('says when a GUID looks like a swapped v1, and only then', async () => {
    const guids = ['1a2b3c4d-693e-ed11-809a', '1a2b3c4d-693e-4012-809a', '1a2b3c4d-693e-ed13-809a'];
    const { reports } = await inspect(guids.map((start) => `${start}-020000000001`));
    expect(
      reports.map(({ parts }) => parts.find(({ name }) => name === 'swapped')?.meaning),
    ).toEqual([
      expect.stringContaining('v1 4d3c2b1a-3e69-11ed-809a-020000000001 of 2022-09-27T'),
      undefined,
      undefined,
    ]);
  });

  test('marks each field under the text, and explains it', async () => {
    const { lines, stdout } = await run(`inspect ${V1} 2fac1234-31f8-11b4-a222-08002b34c003`);
    expect(lines.slice(0, 4)).toEqual([
      'UUID version 1',
      '',
      '  c232ab00-9414-11ec-b3c8-9f6bdeced846',
      '  TTTTTTTT TTTT VTTT ACCC NNNNNNNNNNNN',
    ]);
    expect(stdout).toMatch(/T {2}time +2022-02-22T19:22:22\.000Z/);
    expect(stdout).toMatch(/T {2}time +1971-11-09T04:53:06\.7302452Z/);
    expect(stdout).toMatch(/C {2}clock sequence +8738/);
  });

  test('gives every digit of any UUID to exactly one field', async () => {
    const versions = [...'0123456789abcdef'].map((digit) => V4.replace('-4320', `-${digit}320`));
    const variants = [...'1cef'].map((digit) => V4.replace('-9bac', `-${digit}bac`));
    const ids = [...versions, ...variants, '0'.repeat(32), 'f'.repeat(32)];
    const { reports } = await inspect(ids);
    expect(reports).toHaveLength(ids.length);
    for (const report of reports) {
      const drawn = [...Object.values(pieces(report)).join('')].sort();
      expect(drawn).toEqual([...report.text.replaceAll('-', '')].sort());
    }
  });

  test('recognises each kind, and splits it', async () => {
    const { reports, status } = await inspect([
      `"{${V7.toUpperCase()}}"`,
      'urn:oid:2.25.329800735698586629295641978511506172918',
      '[FD5A:5C39:FC1:2A::53]',
      'km://example.com/key/a/b/7',
      '6e615000c5003f98c1616b',
    ]);
    expect(status).toBe(0);
    expect(reports).toMatchObject([
      { kind: 'uuid', version: 7, time: '2022-02-22T19:22:22.000Z' },
      { kind: 'oid', isUid: true, uuid: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6' },
      { kind: 'ula', prefix: 'fd5a:5c39:fc1::/48', subnetId: 42 },
      { kind: 'key', family: 'km', authority: 'ICANN' },
      { kind: 'key', family: 'na', handle: '6b' },
    ]);
    expect(reports.map(pieces)).toMatchObject([
      { time: '017f22e279b0', version: '7', variant: '9' },
      { 'top arc': '2', path: '25' },
      { prefix: 'fd', 'global ID': '5a5c390fc1', 'subnet ID': '002a' },
      { domain: 'example.com', space: 'key', directory: 'ab', handle: '7' },
      { naa: '5', oui: '000c50', vendor: '03f98c161' },
    ]);
  });

  test('names the fault of each bad line, goes on, and exits 1', async () => {
    const input = ['Guid', V5, V6.slice(0, -1), '1.2.03', 'fe80::1', 'rn23209', 'name', V4];
    const { status, reports, stderr } = await inspect([], { input: input.join('\n') });
    expect(status).toBe(1);
    expect(reports.filter(({ valid }) => valid).map(({ text }) => text)).toEqual([V5, V4]);
    expect(stderr.trimEnd().split('\n')).toEqual(
      [
        /line 3: Invalid UUID .* position 35/,
        /line 4: .*leading zero/,
        /line 5: .*fc00::\/7/,
        /line 6: .*hex digits/,
        /line 7: "name" is not a UUID, OID/,
        /read 7 values from a list; passed over a header \(line 1\)/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('--kind settles what 32 hex digits are, and --lenient fixes a key', async () => {
    const ids = ['726e'.padEnd(32, 'a'), 'km://my-co.com/key/x'];
    expect((await inspect(ids)).reports).toMatchObject([{ kind: 'uuid' }, { valid: false }]);
    const { reports } = await inspect([...ids, '--kind', 'key', '--lenient']);
    expect(reports).toMatchObject([{ family: 'rn' }, { text: 'km://my%2Dco.com/key/x' }]);
  });

  test('splits a ULID and a TypeID', async () => {
    const ids = [ULID.toLowerCase(), 'prefix_01h455vb4pex5vsknk084sn02q', `a_${'0'.repeat(26)}`];
    const { reports } = await inspect(ids);
    expect(reports).toMatchObject([
      { kind: 'ulid', text: ULID, uuid: V7, time: '2022-02-22T19:22:22.000Z' },
      { kind: 'typeid', prefix: 'prefix', uuid: '01890a5d-ac96-774b-bcce-b302099a8057' },
      { kind: 'typeid', prefix: 'a' },
    ]);
    expect(reports.map(pieces)).toEqual([
      { time: '01FWHE4YDG', random: 'FK1SHH6W1G60EECF' },
      { prefix: 'prefix', time: '01h455vb4p', random: 'ex5vsknk084sn02q' },
      { prefix: 'a', data: '0'.repeat(26) },
    ]);
  });

  test('--table has a row for each identifier of an export', async () => {
    const input = `id,n\n${V7},1\n${V4.toUpperCase()},2\n${ULID},3\noops,4\n`;
    const { status, lines } = await run('inspect --table', { input });
    expect(status).toBe(1);
    expect(lines).toEqual([
      'IDENTIFIER                            KIND     TIME',
      `${V7}  v7       2022-02-22T19:22:22.000Z`,
      `${V4}  v4`,
      `${ULID}            ulid     2022-02-22T19:22:22.000Z`,
      'oops                                  invalid',
    ]);
  });

  test('lets no control character through', async () => {
    const ids = ['a\x1b[2J\x9b\x7f\u202eb', 'km://a%1B%C2%9Bb.com/key/%1B'];
    const { stdout, stderr, reports } = await inspect(ids);
    const drawn = await run(['inspect', ...ids]);
    expect(reports).toMatchObject([{ input: ids[0] }, { domain: 'a\x1b\x9bb.com' }]);
    expect(stdout + stderr + drawn.stdout + drawn.stderr).toMatch(/^[ -~\n]+$/);
  });
});
