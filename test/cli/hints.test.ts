// Doubts about valid identifiers, and what spreadsheets and printouts do to them.
import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { FLAKE, ULID, V1, V4, V6, V7 } from './support.js';

describe('an impossible time', () => {
  test.for([
    ['a ULID that looks like a v1', '017f22e2-79b4-1f6d-8b3a-47e0d95c12a6', '5105-'],
    ['a ULID that looks like a v6', '017f22e2-79b4-6f6d-8b3a-47e0d95c12a6', '1604-'],
    ['a v7 in the far future', 'e2227f01-b079-7cc3-98c4-dc0c0c07398f', '98\\d\\d-'],
  ])('in one row draws a hint: %s', async ([, id, year]) => {
    const { status, hint, stderr, time } = await check([V7, V1, id, V6]);
    expect([status, time.earliest < time.latest]).toEqual([0, true]);
    expect(hint).toMatch(new RegExp(`such as ${year}.* may be ULIDs .* bytes in another order`));
    expect(stderr).toContain(hint);
  });

  test('has other causes in a ULID or a Snowflake', async () => {
    expect((await check([ULID, `7${ULID.slice(1)}`])).hint).toContain('random UUIDs in base 32');
    const { hint } = await check('9000000000000000001', '--kind', 'snowflake');
    expect(hint).toContain('another --layout');
  });

  test('is none from 1970 until a few months ahead', async () => {
    const at = (ms) => ms.toString(16).padStart(12, '0') + V7.replaceAll('-', '').slice(12);
    expect((await check([at(0), V1, at(Date.now() + 1e10)])).hint).toBeUndefined();
  });
});

describe('base64', () => {
  const fromBase64 = async (ids, order) => {
    const { lines } = await run(['convert', '--to', order, ...ids]);
    const input = lines.map((hex) => Buffer.from(hex, 'hex').toString('base64')).join('\n');
    return run('convert --from base64 --to uuid', { input });
  };

  test.for([V4, V7, '919108f7-5271-4320-9bac-f847db4148a8'])(
    "that is valid only in Microsoft's order draws one hint: %s",
    async (id) => {
      const { status, stderr } = await fromBase64([id, id], 'dotnet');
      expect([status, stderr.match(/Microsoft's order of bytes, as [\w-]+/g)]).toEqual([
        0,
        [`Microsoft's order of bytes, as ${id}`],
      ]);
    },
  );

  test('in the usual order, or valid in neither, draws none', async () => {
    const neither = '919108f7-52d1-4320-1bac-f847db4148a8';
    expect((await fromBase64([V1, V4, V6, V7, neither], 'hex')).stderr).toBe('');
  });
});

describe('Snowflakes', () => {
  /** Quiet generators leave the low bits clear, so their IDs are whole doubles. */
  const ids = (start) =>
    Array.from({ length: 40 }, (_, n) => ((BigInt(start) >> 22n) + 7919n * BigInt(n)) << 22n);
  const hintOn = async (values) => (await check(values.map(String), '--kind', 'snowflake')).hint;
  const inSpreadsheet = (id) => `${id}`.slice(0, 15).padEnd(`${id}`.length, '0');

  test.for([FLAKE, '175928847299117063'])(
    'like %s draw a hint only once rounded',
    async (start) => {
      expect(await hintOn(ids(start))).toBeUndefined();
      expect(await hintOn(ids(start).map(inSpreadsheet))).toMatch(
        /^40 .*spreadsheet or JSON has rounded/,
      );
      expect(await hintOn(ids(start).map(Number))).toContain('rounded');
    },
  );

  test('draw it if half of them are rounded, and not for one round number', async () => {
    expect(await hintOn(ids(FLAKE).map((id, n) => (n % 2 ? id : inSpreadsheet(id))))).toContain(
      'rounded',
    );
    const third = ids(FLAKE).map((id, n) => (n % 3 ? id : inSpreadsheet(id)));
    expect(await hintOn(third)).toBeUndefined();
    expect(await hintOn([inSpreadsheet(FLAKE)])).toBeUndefined();
    expect(await hintOn([...ids(FLAKE), '1500000000000000000'])).toBeUndefined();
    expect(await hintOn(['1000000000000000', '2000000000000000'])).toBeUndefined();
  });

  test.for([
    ['id,n\n1.54181560360452E+018,1\n1.54181560360453E+018,2', []],
    ['id;n\n1,54182E+18;1\n1,54183E+18;2', []],
    ['{"id":1.5418156036060365e18}', []],
    [`id,n\n${FLAKE}.0,1`, ['--column', 'id']],
    [`${FLAKE}\n1.54182E+18`, []],
  ])('that were saved as floats are named as such: %j', async ([input, args]) => {
    const { status, error, findings } = await check(input, '--kind', 'snowflake', ...args);
    expect([status, error ?? findings[0].reason]).toEqual([
      1,
      expect.stringContaining('saved as a floating-point number, and has lost digits'),
    ]);
  });
});
