// `--find` judges whole words.
import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { FLAKE, SECRET, UID, ULID, V7 } from './support.js';

const TYPE_ID = `user_${ULID.toLowerCase()}`;
const KEY = 'km://a.org/key/x';
const SAMPLES = {
  uuid: V7,
  oid: UID,
  ulid: ULID,
  typeid: TYPE_ID,
  snowflake: FLAKE,
  ula: 'fd00::1',
  key: KEY,
};

/** The words that are taken from `input`, valid or not. */
async function found(input, kind) {
  const { lines } = await run(`inspect --json --find --kind ${kind}`, { input });
  return lines.map((line) => JSON.parse(line).input);
}

describe.for(Object.entries(SAMPLES))('a %s', ([kind, id]) => {
  const ESCAPES = [
    ...['\x1b[33m', '\x1b[m', '\x1b[1;38;5;208m', '\x1b[K', '\x1b(B'],
    ...['\\u001b[33m', '\\x1b[0m', '\\033[m', '\\e[32m', '^[[33m', '#033[33m'],
    ...['%20', '%40', '%2F', '%3d', '%0A', '%2520', '%C2%A0', '%c2%ab'],
    ...['\\n', '\\t', '\\r', '\\f', '\\b', '\\u0022', '\\x3d', '\\xab', '\\012', '#011'],
  ];

  test('is found after every escape', async () => {
    const input = ESCAPES.map((one) => `text${one}${id}\x1b[0m`).join('\n');
    expect(await found(input, kind)).toEqual(ESCAPES.map(() => id));
  });

  test('is found between any punctuation, and beside other scripts', async () => {
    const pairs = ['()', '[]', '""', "''", '<>', '=&', ' .', ' ,', '/?', '「」', '||'];
    const input = pairs.map(([open, close]) => `a${open}${id}${close} b`).join('\n');
    expect(await found(input, kind)).toEqual(pairs.map(() => id));
  });

  test("is found after the percent sign of SQL's LIKE, and in a Windows path", async () => {
    expect(await found(`LIKE '%${id}%' C:\\\\data\\\\${id}\\\\x`, kind)).toEqual([id, id]);
  });
});

test.for([
  ['ulid', `req_${ULID}`, [ULID]],
  ['ulid', `x${ULID} ${ULID}x`, []],
  ['typeid', `${TYPE_ID}_thumb.png _${TYPE_ID}_`, [TYPE_ID, TYPE_ID]],
  ['typeid', `v2_${TYPE_ID} X${TYPE_ID} ${TYPE_ID}X`, []],
  ['typeid', `\\\\refund_${ULID.toLowerCase()}`, [`refund_${ULID.toLowerCase()}`]],
  ['snowflake', `1.${FLAKE} ${FLAKE}.5 x${FLAKE} ${FLAKE}x`, []],
  ['uuid', `order${V7}-thumb pod${V7}`, [V7, V7]],
  ['snowflake', `LIKE '%875928847299117063%'`, ['875928847299117063']],
  ['uuid', `"\\\\x${V7.replaceAll('-', '')}"`, [`\\\\x${V7.replaceAll('-', '')}`]],
  ['uuid', `${V7}abcdef`, [`${V7}abcdef`]],
  [
    'ula',
    'fd00::1: refused, addr:fd00::2 fd00::3.443 fd00::/48',
    ['fd00::1', 'fd00::2', 'fd00::3', 'fd00::/48'],
  ],
  ['ula', 'fd00::ffff:192.0.2.1 fd00::12345', ['fd00::ffff:192.0.2.1', 'fd00::12345']],
  ['ula', 'fd00:1:2:3:4:5:6:7:8080 2001:db8:fd00::1', ['fd00:1:2:3:4:5:6:7']],
  ['key', `${KEY}%20y ${KEY}é`, [`${KEY}%20y`, `${KEY}é`]],
])('as %s, %j has %j', async ([kind, input, words]) => {
  expect(await found(input, kind)).toEqual(words);
});

describe('a UID', () => {
  test.for([
    `series3.${UID}.dcm`,
    `series1.${UID}.dcm.gz`,
    `IM0002.${UID}.frame0001.mp4`,
    `UID${UID}_1`,
    `${UID}.Then`,
    `${UID}...5`,
    `series_1.${UID}.dcm.1`,
    `/2.${UID}.frame.0001.png`,
    `IM0001${UID}.cda`,
  ])('is taken without what is attached in %s', async (input) => {
    expect(await found(input, 'oid')).toEqual([UID]);
  });

  test('and another are told apart by a label between them', async () => {
    expect(await found(`CT.${UID}.RS.${UID}.dcm`, 'oid')).toEqual([UID, UID]);
  });

  test.for([
    '.7f3a91c0',
    '.f3a91c0',
    '.abc',
    '.a7',
    '.-1284719283.55',
    'x7',
    '.P1234567',
    '.ACME.12.9',
    '..5',
    `.${V7}`,
  ])('that ends in %s is one word, which only --lenient replaces', async (end) => {
    const remap = (args) => run(`oid --remap ${args}`, { secret: SECRET, input: `[${UID}${end}]` });
    const [alone] = (await remap(`--lenient ${UID}${end}`)).lines;
    expect((await remap('--find --rewrite --lenient')).stdout).toBe(`[${alone}]`);
    expect(await remap('--find --rewrite')).toMatchObject({ status: 1, stdout: '' });
  });

  test.for([
    ['-20240105-77812', 1],
    ['-77a1-4b2c', 1],
    ['-1.dcm', 0],
    [' 20240105', 0],
  ])('with %j after it leaves %i leftovers', async ([end, count]) => {
    const args = 'oid --remap --find --rewrite --fail-on-leftovers';
    expect((await run(args, { secret: SECRET, input: UID + end })).status).toBe(count);
  });

  test('is not taken from the end of a longer run of arcs', async () => {
    expect(await found(`9999.${UID} 11.2.3.4.5`, 'oid')).toEqual([]);
  });
});

test.for([
  ['ulid', TYPE_ID],
  ['uuid', `km://a.org/key/${V7}`],
  ['uuid', `${UID}.${V7}`],
  ['typeid', `km://a.org/key/${TYPE_ID}`],
  ['oid', `km://a.org/key/${UID}`],
  ['snowflake', `km://a.org/key/${FLAKE}`],
])('no %s is taken from within %s, but one beside it is', async ([kind, longer]) => {
  const input = `${SAMPLES[kind]} ${SAMPLES[kind]} ${longer} ${SAMPLES[kind]}`;
  expect(await found(input, kind)).toHaveLength(3);
});

test('bare digits after a whole UUID are replaced where they stand', async () => {
  const input = `a ${V7} b ${V7.replaceAll('-', '')} c`;
  const { stdout } = await run('convert --to ulid --find --bare --rewrite', { input });
  expect(stdout).toBe(`a ${ULID} b ${ULID} c`);
});

describe('the note', () => {
  test.for(Object.entries(SAMPLES))(
    'names --kind %s when another is searched for',
    async ([kind, id]) => {
      const args = `check --find --kind ${kind === 'uuid' ? 'ulid' : 'uuid'}`;
      const { status, stderr } = await run(args, { input: `start\nsent ${id} to 192.0.2.1` });
      expect(status).toBe(0);
      expect(stderr.match(/1 possible .*/g)).toEqual([
        expect.stringContaining(`(from line 2): --kind ${kind} `),
      ]);
    },
  );

  test('has no option to name for a word that is not whole, or for a command with one kind', async () => {
    const glued = await run('check --find --kind ulid', { input: `id${ULID}` });
    expect(glued.stderr).toContain(
      '1 possible ULID (from line 1), damaged or joined to other text',
    );
    const remap = await run('oid --remap --find', { secret: SECRET, input: ULID });
    expect(remap.stderr).toMatch(/1 possible ULID \(from line 1\)\n$/);
  });
});

// With work that grew as the square of the length, each of these would take many minutes.
test.for(Object.keys(SAMPLES))('a search for %s ends on very long lines', async (kind) => {
  const units = [
    '1',
    'a',
    '1.',
    '.',
    '1.a',
    'a.',
    'a_',
    '_',
    '\\',
    '%2',
    '\\n',
    'f-',
    'fd00:',
    '\x1b[',
    'km://',
  ];
  const input = units.map((unit) => `${UID}.${unit.repeat(200_000 / unit.length)}!`).join('\n');
  const { stderr } = await run(`check --find --kind ${kind}`, { input });
  expect(stderr).toMatch(/read [\d,]+ values? from a search|has no identifiers/);
});
