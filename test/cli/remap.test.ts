import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { remap } from '../../src/oid/index.js';
import answers from '../oid/fixtures/answers.json';
import { run } from './in-process.js';
import { fileOf, SECRET, savedForms } from './support.js';

const UID = '2.16.840.46.3125.3.1984675';
const CT_CLASS = '1.2.840.10008.5.1.4.1.1.2';
/** A reference in pydicom's rtdose.dcm. */
const LEADING_ZERO = '1.2.123.456.78.9.0123.4567.89012345678901';

/** The mapping as docs/oid.md defines it. */
function mapped(secret, uid = UID) {
  const bytes = createHmac('sha256', secret).update(uid).digest().subarray(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x80;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return `2.25.${BigInt(`0x${bytes.toString('hex')}`)}`;
}

const standIn = (uid) => mapped(SECRET, uid);
const remapping = (options, input = '') => run(`oid --remap ${options}`, { secret: SECRET, input });
const withFile = (content) => run(['oid', '--remap', UID, '--secret-file', fileOf(content)]);

test('remaps a list with the secret from the environment, and keeps its blank line', async () => {
  const options = { secret: `${SECRET}\r`, input: `\ufeff"${UID}"\r\n\r\n${UID}` };
  const { lines } = await run('oid --remap', options);
  expect(lines).toEqual([mapped(SECRET), '', mapped(SECRET)]);
});

test('a text secret gives one mapping, however it was saved', async () => {
  const forms = savedForms(`${SECRET}\n`);
  for (const form of ['a byte-order mark and CRLF', 'UTF-16 from PowerShell']) {
    expect((await withFile(forms[form])).lines).toEqual([mapped(SECRET)]);
  }
});

test('raw bytes are used exactly, even with the look of a BOM and a newline', async () => {
  const secret = Buffer.from('fffe9c41e27bd3885aa1c4f0376eb2950d0a', 'hex');
  expect((await withFile(secret)).lines).toEqual([mapped(secret)]);
});

test('a weak, unreadable or missing secret is refused, as is one in an argument', async () => {
  const results = [
    await withFile('hunter2\n'),
    await withFile(Buffer.from('hunter2 hunter2 hünter2\n', 'latin1')),
    await run(`oid --remap ${UID}`),
    await run(`oid --remap ${UID} --secret hunter2hunter2hunter2`),
  ];
  for (const { status, stdout, stderr } of results) {
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('secret');
    expect(stderr).not.toMatch(/hunter2|Uint8Array/);
  }
});

test('the example in docs/oid.md gives the mapping of the command', async () => {
  const [, example] = readFileSync('docs/oid.md', 'utf8').match(/> study\.key\r?\n(const .*?)```/s);
  const AsyncFunction = (async () => {}).constructor;
  const run = AsyncFunction('oid', 'readFile', example.replace('oid.remap', 'return oid.remap'));
  for (const key of [`${SECRET}\n`, `\ufeff${SECRET}\r\n`]) {
    expect([await run({ remap }, () => Buffer.from(key))]).toEqual((await withFile(key)).lines);
  }
});

test('the command in docs/oid.md replaces both columns, and fails if a third has a UID', async () => {
  const [, line] = readFileSync('docs/oid.md', 'utf8').match(/^idmint (oid --remap [^<]*)</m);
  const args = line.replace('\\', '').trim().split(/\s+/);
  const command = args.with(args.indexOf('study.key'), fileOf(SECRET));
  const table = (study, series, file) =>
    `StudyInstanceUID,SeriesInstanceUID,File\n${study},${series},${file}\n`;

  expect(await run(command, { input: table(UID, `${UID}.1`, '1.dcm') })).toMatchObject({
    status: 0,
    stdout: table(standIn(UID), standIn(`${UID}.1`), '1.dcm'),
  });
  expect((await run(command, { input: table(UID, `${UID}.1`, `${UID}.dcm`) })).status).toBe(1);
});

describe('UIDs as they are found', () => {
  test('one that breaks the rules needs --lenient', async () => {
    const found = [UID, LEADING_ZERO, '0', '9.8.7.6'];
    const input = found.join('\n');
    expect(await remapping('', input)).toMatchObject({
      status: 1,
      lines: [standIn(UID)],
      stderr: expect.stringMatching(/line 2: .*leading zero; --lenient/),
    });
    expect(await remapping('--lenient', input)).toMatchObject({
      status: 0,
      lines: found.map(standIn),
    });
  });

  test.for([
    [`${UID},CT`, 'several columns'],
    [`${UID}\\${UID}`, 'several UIDs'],
    [Buffer.from('1.2.3.\xe9', 'latin1'), '--encoding'],
  ])('--lenient does not take %s for a UID', async ([line, message]) => {
    const input = Buffer.concat([Buffer.from(`${UID}\n`), Buffer.from(line)]);
    expect(await remapping('--lenient', input)).toMatchObject({
      status: 1,
      lines: [standIn(UID)],
      stderr: expect.stringContaining(message),
    });
  });

  test('the NUL that pads a value is not hashed', async () => {
    const { lines } = await remapping('--lenient', `${UID}\n${LEADING_ZERO}\0\n`);
    expect(lines).toEqual([standIn(UID), standIn(LEADING_ZERO)]);
  });

  test('registered ones are replaced with one warning, or kept', async () => {
    const uids = [UID, CT_CLASS, '1.2.840.10008.1.2', '1.2.840.100081.2'];
    const replaced = await remapping(uids.join(' '));
    expect(replaced).toMatchObject({ status: 0, lines: uids.map(standIn) });
    expect(replaced.stderr).toMatch(/^idmint: replacing [\d.]+1\.1\.2,.*--keep-registered.*\n$/);

    expect(await remapping(`--keep-registered ${uids.join(' ')}`)).toMatchObject({
      lines: [standIn(UID), CT_CLASS, uids[2], standIn(uids[3])],
      stderr: '',
    });
  });

  test("what is malformed under DICOM's root is not kept", async () => {
    const uid = '1.2.840.10008.19700101.0042';
    expect((await remapping(`--lenient --keep-registered ${uid}`)).lines).toEqual([standIn(uid)]);
  });

  test("--root puts the result under one's own", async () => {
    const [uid, secret, root, expected] = answers.rooted[1];
    const args = `oid --remap --urn --root ${root} urn:oid:${uid}`;
    expect((await run(args, { secret })).lines).toEqual([`urn:oid:${expected}`]);
  });
});

test('--lenient does not take the name of a file for a UID', async () => {
  const args = ['oid', '--remap', '--lenient', fileOf(UID)];
  const { status, stdout, stderr } = await run(args, { secret: SECRET });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('put < before');
});

describe('line N of the output belongs to line N of an export', () => {
  const [first, second] = [standIn(LEADING_ZERO), standIn(UID)];

  test.for([
    [
      'CSV',
      '',
      `Studies\ndose,uid\n1.5,${LEADING_ZERO}\n2.5,\n0.25,"${UID}"\n`,
      ['', '', first, '', second],
    ],
    [
      'a column by name',
      '--column ref',
      `class\tref\n${CT_CLASS}\t${LEADING_ZERO}\n${CT_CLASS}\tNULL\n${CT_CLASS}\t0\n`,
      ['', first, '', standIn('0')],
    ],
    [
      "psql's table",
      '',
      ` n | uid\n---+-----\n 1 | ${LEADING_ZERO}\n 2 | \n 3 | ${UID}\n(3 rows)\n\n`,
      ['', '', first, '', second, '', ''],
    ],
    [
      'JSON Lines',
      '',
      `{"uid":"${LEADING_ZERO}"}\n{"uid":null}\n{"uid":"${UID}"}\n`,
      [first, '', second],
    ],
  ])('%s', async ([, options, input, lines]) => {
    expect(await remapping(`--lenient ${options}`, input)).toMatchObject({ status: 0, lines });
  });
});
