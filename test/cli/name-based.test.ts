import { setTimeout } from 'node:timers/promises';
import { v3, v5 } from 'uuid';
import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { outcome, savedForms, start, V4, V5 } from './support.js';

const inDns = (name) => (name === '' ? '' : v5(name, v5.DNS));

describe('a name as an argument', () => {
  test.for([
    ['v5 www.example.com dns', V5],
    ['v3 münchen Url', v3('münchen', v3.URL)],
    ['v5 1.2.3 OID', v5('1.2.3', '6ba7b812-9dad-11d1-80b4-00c04fd430c8')],
    ['v5 CN=x @x500', v5('CN=x', '6ba7b814-9dad-11d1-80b4-00c04fd430c8')],
    [`v5 -f urn -- -x {${V4.toUpperCase()}}`, `urn:uuid:${v5('-x', V4)}`],
    ['v5 --hex-name 00ff DNS', inDns(Uint8Array.of(0, 255))],
  ])('%s', async ([args, expected]) => {
    expect(await run(args)).toMatchObject({ status: 0, lines: [expected], stderr: '' });
  });

  test('is refused when its bytes were not UTF-8', async () => {
    expect(await run('v5 m\ufffdnchen DNS')).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('names on standard input', () => {
  const names = ['example.com', '', 'münchen 🙂', 'example.com'];

  test.for(Object.entries(savedForms(`${names.join('\n')}\n`)))(
    'stay aligned, and hash no BOM or CR, with %s',
    async ([, input]) => {
      const expected = { status: 0, lines: names.map(inDns), stderr: '' };
      expect(await run('v5 - DNS', { input })).toMatchObject(expected);
    },
  );

  test('are the same when the bytes come one at a time', async () => {
    const child = start(['v5', '-', 'DNS']);
    const result = outcome(child);
    for (const byte of Buffer.from('\ufeffa🙂\r\nb\r\n\ufeffc', 'utf16le')) {
      child.stdin.write(Buffer.of(byte));
      await setTimeout(30);
    }
    child.stdin.end();
    expect((await result).lines).toEqual(['a🙂', 'b', 'c'].map(inDns));
  });

  test.for([
    ['Latin-1', Buffer.from('a\nmünchen\nb\n', 'latin1')],
    ['half a UTF-16 pair', Buffer.from('\ufeffa\n\ud83d\nb\n', 'utf16le')],
    ['a NUL', 'a\nbcd\0\n'],
  ])('stop at the line with %s, and name --encoding', async ([, input]) => {
    const { status, lines, stderr } = await run('v5 - DNS', { input });
    expect([status, lines]).toEqual([1, [inDns('a')]]);
    expect(stderr).toMatch(/line 2: .*--encoding/);
  });

  test('are decoded as --encoding says', async () => {
    const input = Buffer.of(0x80, 0xfc, 0x0a);
    const { lines } = await run('v5 - DNS --encoding windows-1252', { input });
    expect(lines).toEqual([inDns('€ü')]);
  });

  test('keep their spaces, with one warning, unless trimmed', async () => {
    const input = 'name\n a \n"b"\n';
    const kept = await run('v5 - DNS --skip 1', { input });
    expect(kept.lines).toEqual(['', ' a ', '"b"'].map(inDns));
    expect(kept.stderr).toMatch(/^idmint: line 2: .*--trim.*\n$/);
    const trimmed = await run('v5 - DNS --trim', { input });
    expect(trimmed).toMatchObject({ lines: ['name', 'a', 'b'].map(inDns), stderr: '' });
  });

  test.for(['host', '2'])('are the cells of --column %s, row by row', async (column) => {
    const input = 'Hosts\n\nn,host\n1,"a, b"\n2,\n3,NULL\n"4\n5",c\n';
    const { lines } = await run(`v5 - DNS --column ${column}`, { input });
    // Among names, only a name tells the header.
    const header = column === 'host' ? '' : 'host';
    expect(lines).toEqual(['', '', header, 'a, b', '', '', '', 'c'].map(inDns));
  });

  test('are hashed as they are when quoted: a Null, and a CRLF', async () => {
    const input = 'n,host\r\n1,"Null"\r\n2,"NULL"\r\n3,NULL\r\n4,"a\r\nb"\r\n';
    const { lines } = await run('v5 - DNS --column host', { input });
    expect(lines).toEqual(['', 'Null', 'NULL', '', 'a\r\nb', ''].map(inDns));
  });

  test('stop at a name that a table has drawn on two lines', async () => {
    const input = ' host | n \n------+---\n a   +| 1\n b    | \n';
    const { status, stderr } = await run('v5 - DNS --column host', { input });
    expect([status, stderr]).toEqual([1, expect.stringContaining('a name on several lines')]);
  });

  test('stop at a row whose cells may have shifted', async () => {
    const input = 'n\thost\n1\ta\n2\tb\tc\n';
    const { status, lines, stderr } = await run('v5 - DNS --column host', { input });
    expect([status, lines]).toEqual([1, ['', inDns('a')]]);
    expect(stderr).toMatch(/line 3: .* has 3 cells, and the table has 2/);
  });

  test.for(['n,host\n1,a\n2,b', '{"host":"a"}\n{"host":"b"}'])(
    'draw one warning when they are whole rows: %j',
    async (input) => {
      const { lines, stderr } = await run('v5 - DNS', { input });
      expect(lines).toEqual(input.split('\n').map(inDns));
      expect(stderr).toMatch(/^idmint: .*whole row; --column.*\n$/);
    },
  );

  test('may be as long as the limit, and a longer one is refused before it ends', async () => {
    const child = start(['v5', '-', 'DNS']);
    child.stdin.write(`${'a'.repeat(65_536)}\n${'a'.repeat(65_537)}`);
    const { status, lines, stderr } = await outcome(child);
    expect([status, lines]).toEqual([1, [inDns('a'.repeat(65_536))]]);
    expect(stderr).toContain('line 2: longer than the limit of 65,536 bytes');
  });
});

test('a name that reads like a footer is hashed', async () => {
  const { stdout } = await run('v5 Bye DNS');
  const { lines } = await run('v5 - DNS --column name', { input: 'name,n\nBye,\n' });
  expect(lines).toEqual(['', stdout.trim()]);
});
