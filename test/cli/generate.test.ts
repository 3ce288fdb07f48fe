import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stringify, version } from 'uuid';
import { describe, expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { run } from './in-process.js';
import { idmint } from './support.js';

describe('UUIDs', () => {
  test('plain idmint makes one v4', async () => {
    const { lines, status, stderr } = await run('');
    expect([lines.map(version), status, stderr]).toEqual([[4], 0, '']);
  });

  test.for([1, 4, 6, 7])('v%i makes as many as asked, across batches', async (wanted) => {
    const { lines } = await run(`v${wanted} -n 10_001`);
    expect([lines.length, new Set(lines).size]).toEqual([10_001, 10_001]);
    expect(new Set(lines.map(version))).toEqual(new Set([wanted]));
    if (wanted >= 6) expect(lines).toEqual(lines.toSorted());
  });

  test('-n 0 makes none', async () => {
    expect(await run('-n 0 v7')).toMatchObject({ status: 0, stdout: '' });
  });

  test.for([
    ['--upper', /^[\dA-F]{8}-[\dA-F]{4}-1[\dA-F]{3}-[\dA-F]{4}-0123456789AB$/],
    ['-u -f urn', /^urn:uuid:[\dA-F-]{24}0123456789AB$/],
    ['-f braces', /^\{[\da-f-]{24}0123456789ab\}$/],
    ['-f hex', /^[\da-f]{12}1[\da-f]{7}0123456789ab$/],
  ])('v1 on a given node, with %s', async ([options, pattern]) => {
    const { lines } = await run(`v1 -n 9000 --node 01:23:45:67:89:ab ${options}`);
    expect(new Set(lines.filter((line) => pattern.test(line))).size).toBe(9000);
  });

  test('raw bytes are 16 each, with nothing between', async () => {
    const { bytes } = await run('v7 -n 1000 --format bytes');
    expect(bytes.length).toBe(16_000);
    for (let at = 0; at < bytes.length; at += 16) expect(version(stringify(bytes, at))).toBe(7);
  });
});

describe('the other kinds', () => {
  test.for([
    ['oid', /^2\.25\.[1-9]\d+$/],
    ['oid --root 2.999.3 --urn', /^urn:oid:2\.999\.3\.[1-9]\d{38}$/],
    ['ula', /^fd[\da-f]{2}(:[\da-f]{1,4}){0,2}::\/48$/],
    ['ula --method random --subnet 0x2a', /^fd[\da-f:]+:2a::\/64$/],
    ['key', /^726e[\da-f]{64}$/],
    ['key --domain my-co.com --context /key/a/', /^km:\/\/my%2Dco\.com\/key\/a\/[\dA-F]{64}$/],
    ['key --family na --context 5000c5003f98c161', /^6e615000c5003f98c161[\da-f]{64}$/],
  ])('%s', async ([args, pattern]) => {
    const { lines } = await run(`${args} -n 3`);
    expect(new Set(lines.filter((line) => pattern.test(line))).size).toBe(3);
  });

  test.for([
    ['--ntp-time 0x3b9aca00 --mac de:ad:be:ef:de:ad', 'fd5a:5c39:fc1::/48'],
    ['--prefix fd5a:5c39:fc1::/48 --subnet 1 --host 0x53', 'fd5a:5c39:fc1:1::53'],
    ['--prefix fd00::/64 --host-mac 34:56:78:9a:bc:de', 'fd00::3656:78ff:fe9a:bcde'],
    ['--prefix fd00::/8 --reverse-zone', 'd.f.ip6.arpa'],
  ])('ula %s', async ([args, expected]) => {
    expect((await run(`ula ${args}`)).lines).toEqual([expected]);
  });

  test('a structured OID is made only with shared state', async () => {
    const { status, stdout, stderr } = await run('oid --root 2.999 --device 7');
    if (process.env.IDMINT_ENGINE === 'native')
      expect(stdout).toMatch(/^2\.999\.7\.\d{14}\.\d+\n$/);
    else expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('Shared state')]);
  });
});

test('status names the engine, the node, the files and the reason', async () => {
  const dir = join(tempDir(), 'a\u009b2Jb');
  const env = { IDMINT_STATE_DIR: dir, IDMINT_NODE: '02:00:00:00:00:01' };
  const { engine, files, reason } = JSON.parse((await idmint('status --json', { env })).stdout);
  const { stdout } = await idmint('status', { env });

  expect(engine).toBe(process.env.IDMINT_ENGINE);
  expect(stdout).toMatch(/^node +02:00:00:00:00:01 \(given\)$/m);
  if (engine === 'native') {
    expect([files.segment, files.store].map(existsSync)).toEqual([true, true]);
    expect(stdout).toMatch(/^segment .*a\\u009b2Jb.*\nstore .*a\\u009b2Jb/m);
  } else {
    expect(files).toEqual({});
    expect(reason).toContain('IDMINT_ENGINE');
    expect(stdout).toContain(reason);
  }
});
