// Most tests run the command's source in their own process. These hold the built command to it,
// with at least one case for each file that the command loads on demand.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { run } from './in-process.js';
import { filled, idmint, SECRET, savedForms, V4, V7 } from './support.js';

const TABLE = filled('name,id\nMüller,@a\nMeier,@a\n');

test.for([
  ['check', 1, gzipSync(TABLE)],
  ['convert --to ulid --rewrite', 0, savedForms(TABLE)['UTF-16 from PowerShell']],
  ['inspect', 0, `${V4}\n2.999.1\nfd00::1\nkm://a.org/key/x`],
  ['v5 - DNS', 0, 'example.com'],
  ['oid --remap', 0, '2.999.1'],
  ['ula --prefix fd00::/48 --subnet 1', 0],
  ['bounds 2024 --kind ulid', 0],
  [V7, 2],
])('idmint %s exits with %i, and writes what its source does', async ([args, status, input]) => {
  const built = await idmint(args, { input, env: { IDMINT_SECRET: SECRET } });
  expect(built).toEqual(await run(args, { input, secret: SECRET }));
  expect(built.status).toBe(status);
});

test.concurrent.for([
  ['v6', /^[\da-f]{8}-[\da-f]{4}-6[\da-f-]{21}\n$/],
  ['ulid', /^[\dA-Z]{26}\n$/],
  ['typeid user', /^user_[\da-z]{26}\n$/],
  ['key', /^726e[\da-f]{64}\n$/],
])('idmint %s makes an identifier', async ([args, pattern]) => {
  const stdout = expect.stringMatching(pattern);
  expect(await idmint(args)).toMatchObject({ status: 0, stdout, stderr: '' });
});
