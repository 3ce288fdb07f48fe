import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { fileOf, idmint, savedForms } from './support.js';

const UID = '2.16.840.46.3125.3.1984675';
const SECRET = 'correct horse battery staple';

/** The mapping as docs/oid.md defines it. */
function mapped(secret) {
  const bytes = createHmac('sha256', secret).update(UID).digest().subarray(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x80;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return `2.25.${BigInt(`0x${bytes.toString('hex')}`)}`;
}

const withFile = (content) => idmint(['oid', '--remap', UID, '--secret-file', fileOf(content)]);

test('remaps a list with the secret from the environment', async () => {
  const options = { env: { IDMINT_SECRET: `${SECRET}\r` }, input: `\ufeff"${UID}"\r\n\r\n${UID}` };
  expect((await idmint('oid --remap', options)).lines).toEqual([mapped(SECRET), mapped(SECRET)]);
});

test('a text secret gives one mapping, however it was saved', async () => {
  const forms = savedForms(`${SECRET}\n`);
  for (const form of ['a byte-order mark and CRLF', 'UTF-16 from PowerShell']) {
    expect((await withFile(forms[form])).lines).toEqual([mapped(SECRET)]);
  }
});

test('raw bytes are used exactly, even with the look of a mark and a newline', async () => {
  const secret = Buffer.from('fffe9c41e27bd3885aa1c4f0376eb2950d0a', 'hex');
  expect((await withFile(secret)).lines).toEqual([mapped(secret)]);
});

test('a weak, unreadable or missing secret is refused, as is one in an argument', async () => {
  const results = await Promise.all([
    withFile('hunter2\n'),
    withFile(Buffer.from('hunter2 hunter2 hünter2\n', 'latin1')),
    idmint(`oid --remap ${UID}`),
    idmint(`oid --remap ${UID} --secret hunter2hunter2hunter2`),
  ]);
  for (const { status, stdout, stderr } of results) {
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('secret');
    expect(stderr).not.toContain('hunter2');
  }
});
