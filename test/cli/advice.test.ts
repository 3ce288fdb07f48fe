// Each refusal that names an option: that option gives the right answer on the same input.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { FLAKE, filled, SECRET, UID, ULID, V4, V7 } from './support.js';

const HEX = V7.replaceAll('-', '');
const TWO = { identifiers: 2, invalid: 0 };
const LATE_KEY = `{"users":[\n${'{"n":1},\n'.repeat(990)}{"id":"@a"},{"id":"@b"}${',\n{}'.repeat(20)}],"orders":[{"id":"@c"}]}`;

describe('check', () => {
  /** The input, the options given, the advice, and the options that follow it if they are not the same. */
  test.for([
    ['a,b\n@a,@c\n@b,@c', '', '--column NAME', '--column a'],
    ['id,id\n@a,@c\n@b,@c', '--column id', '--column one of 1 "id"', '--column 1'],
    ['name,oid\ncn,2.5.4.3\nsn,2.5.4.4', '', '--column NAME', '--column 2'],
    ['id,tenant\nundefined,@a\nundefined,@b', '', '--column NAME', '--column tenant'],
    [
      LATE_KEY,
      '',
      '"users.id" and column "orders.id" both have identifiers: choose one with --column',
      '--column users.id',
    ],
    ['{"id":{"0":"@a","1":"@b"},"n":{"0":1,"1":2}}', '', '--find'],
    ['{"id":{"0":"@a","1":"@b"},"n":{"0":1,"1":2}}', '--column id', '--find'],
    ['{"-Nx1":{"id":"@a"},"-Nx2":{"id":"@b"}}', '', '--find'],
    ['{"@a":{"n":1},"@b":{"n":2}}', '', '--find'],
    ['"@a","@b"', '', '--find'],
    [`"${ULID}","${ULID.replace('F', 'G')}"`, '', '--find --kind ulid'],
    [`${HEX},${HEX.replace('f', 'e')}`, '', '--find --bare'],
    ['n,note\n1,see @a\n2,see @b', '', '--find'],
    ['10:00 id=@a\n10:01 id=@b', '', '--find'],
    [`10:00 sent ${UID}\n10:01 sent ${UID}.1`, '', '--find --kind oid'],
    ['@a\nid=@b', '', '--find'],
    ["INSERT INTO t VALUES ('@a'),('@b');", '', '--find'],
    [`INSERT INTO t VALUES ('${ULID}'),('${ULID.replace('F', 'G')}');`, '', '--find --kind ulid'],
    ['{"id":"@a"}\n{"id":"@b",}', '', '--find'],
    ['Orders\n{"id":"@a"}\n{"id":"@b"}', '', '--skip 1'],
    ['Orders\nid\n@a\n@b', '--skip 1', '--skip 2'],
    ['Connection refused\n@a\n@b', '', '--skip 1'],
    ['id,size\n@a,"5 inch\n@b,6', '', '--quote none'],
    ['id,size\n@a,"5" inch\n@b,6', '', '--quote none'],
    ['id,size\n@a,"5\n@b,6"', '', '--quote none'],
    ['id,note\n@a,"like\n@c,x"\n@b,y', '', `--quote '"'`, '--quote "'],
    [`${FLAKE}\n${FLAKE.replace('0', '1')}`, '', '--kind snowflake'],
    [Buffer.from(filled('@a\n\xa0@b'), 'latin1'), '', '--encoding', '--encoding windows-1252'],
  ])('advises an option that works (case %#)', async ([template, given, advice, next = advice]) => {
    const input = typeof template === 'string' ? filled(template) : template;
    const checkWith = (args) => check(input, ...args.split(' ').filter(Boolean));
    const { status, error, findings } = await checkWith(given);
    expect([status, error ?? findings[0].reason]).toEqual([1, expect.stringContaining(advice)]);
    expect(await checkWith(next)).toMatchObject({ status: 0, ...TWO });
  });

  test.for(['{"id":{"0":"@a","1":"@b"}}', '"@a","@b"'])(
    'does not advise --column, which would audit one value of %s',
    async (template) => {
      expect((await check(filled(template))).error).not.toContain('--column');
    },
  );

  test("says that a dump may hold the server's own UUID", async () => {
    const { error } = await check(filled("-- MySQL dump 10.13\nINSERT INTO t VALUES ('@a');"));
    expect(error).toMatch(/--find .*mysqldump .*server's own UUID.* --set-gtid-purged=OFF/);
  });

  test.for([
    '100 rows (40 shown)',
    'only showing top 20 rows',
    '# ℹ 90 more rows',
    ' [ reached \'max\' / getOption("max.print") -- omitted 98 rows ]',
  ])('takes %j for the end of a shortened printout', async (line) => {
    expect((await check(`1 ${V7}\n2 ${V4}\n${line}`)).error).toContain('leaves rows out');
  });

  const SHORTENED = new URL('fixtures/shortened/', import.meta.url);
  test.for(readdirSync(SHORTENED))(
    'names no option for the printout %s, since none would do',
    async (name) => {
      const { status, error, findings } = await check(readFileSync(new URL(name, SHORTENED)));
      const message = error ?? findings[0].reason;
      expect([status, message]).toEqual([
        1,
        expect.stringMatching(/(?:leaves rows out|cut short): export the table/),
      ]);
      expect(message).not.toContain('--');
    },
  );
});

test.for([
  ['convert --to hex --rewrite', ` id\n----\n ${V7}\n`, '--find', ` id\n----\n ${HEX}\n`],
  ['convert --to uuid', `sent ${ULID}\n`, '--find --from ulid', `${V7}\n`],
  ['convert --to uuid', `${BigInt(`0x${HEX}`)}\n`, '--from integer', `${V7}\n`],
  ['convert --to uuid', '1bHGAXWWp4nyyPjqh9idcZ\n', '--from base58', `${V7}\n`],
  [
    'convert --to uuid',
    `0x${'0'.repeat(31)}1\n`,
    '--from hex',
    '00000000-0000-0000-0000-000000000001\n',
  ],
  ['oid --remap', '1.2.03\n', '--lenient', expect.stringMatching(/^2\.25\.\d+\n$/)],
])('%s refuses %j, and advises %s', async ([command, input, advice, output]) => {
  const refused = await run(command, { input, secret: SECRET });
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining(advice)]);
  expect(await run(`${command} ${advice}`, { input, secret: SECRET })).toMatchObject({
    status: 0,
    stdout: output,
  });
});

test.for([
  [Buffer.from('Müller\n', 'latin1'), '--encoding windows-1252'],
  [Buffer.from('ü\n', 'utf16le').swap16(), '--encoding utf-16le or be', '--encoding utf-16be'],
])(
  'v5 refuses names in another encoding, and advises the option (case %#)',
  async ([input, advice, next = advice]) => {
    const refused = await run('v5 - DNS', { input });
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining(advice)]);
    const name = new TextDecoder(next.split(' ')[1]).decode(input).trim();
    expect((await run(`v5 - DNS ${next}`, { input })).lines).toEqual(
      (await run(`v5 ${name} DNS`)).lines,
    );
  },
);

test('v5 refuses a quoted name below what detection saw, and advises --quote', async () => {
  const input = `n\tname\n${'1\tplain\n'.repeat(1001)}2\t"one\n\ttwo"\n`;
  const hash = (...args) => run(['v5', '-', 'DNS', '--column', 'name', ...args], { input });
  expect(await hash()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 1003: .*--quote '"' or --quote none/),
  });
  expect((await hash('--quote', '"')).lines.slice(1002)).toEqual([
    ...(await run(['v5', 'one\n\ttwo', 'DNS'])).lines,
    '',
  ]);
  expect((await hash('--quote', 'none')).lines.slice(1002)).toEqual([
    ...(await run(['v5', '"one', 'DNS'])).lines,
    ...(await run(['v5', 'two"', 'DNS'])).lines,
  ]);
});

test("the way to Microsoft's order that a hint gives leads to the UUID", async () => {
  const input = Buffer.from((await run(`convert --to dotnet ${V4}`)).lines[0], 'hex').toString(
    'base64',
  );
  const { stdout, stderr } = await run('convert --from base64 --to hex', { input });
  expect(stderr).toContain('convert --to hex, and then --from dotnet');
  expect((await run('convert --from dotnet --to uuid', { input: stdout })).lines).toEqual([V4]);
});
