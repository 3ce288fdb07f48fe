import { expect, test } from 'vitest';
import { run } from './in-process.js';
import { fileOf } from './support.js';

const BERLIN = `\
# Berlin
fd5a:5c39:fc1::/48
fd00:0:0:1::/64  # the lab
# not yet in use
[fd17:9e02:b6d4:1::53%eth0]:443
10.0.0.0/8
fe80::1%eth0
`;

/** Compares the file of Berlin with standard input. */
async function against(input, ...options) {
  const file = fileOf(BERLIN);
  const result = await run(['ula', '--clashes', file, '-', ...options], { input });
  return { ...result, file };
}

test('names each shared /48, where it stands, and whether addresses overlap', async () => {
  const lyon = 'vlan,prefix\n1,FD17:9E02:B6D4:0002::/64\n2,2001:db8::/64\n3,fd00:0:0:1::7\n';
  const { status, lines, stderr, file } = await against(lyon);
  expect(lines).toEqual([
    `fd00::/48 is in ${file} (line 3) and standard input (line 4): their addresses overlap`,
    `fd17:9e02:b6d4::/48 is in ${file} (line 5) and standard input (line 2): their addresses do not overlap`,
  ]);
  expect(stderr).toContain(`${file}: passed over 2 values outside fc00::/7`);
  expect(status).toBe(1);
});

test('a /48 that one site repeats is no clash', async () => {
  expect(await against('fd3c:1b2a:77e0::1\nfd3c:1b2a:77e0::1\n')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('no clash among 2 sites'),
  });
});

test('--find reads other text, and --json is for programs', async () => {
  const input = '2: eth0: <UP> mtu 1500\n    inet6 fd5a:5c39:fc1:9::1/64 scope global\n';
  const { stdout, file } = await against(input, '--find', '--json');
  const sites = [file, 'standard input'].map((name) => ({ file: name, line: 2 }));
  expect(JSON.parse(stdout)).toEqual({ prefix: 'fd5a:5c39:fc1::/48', sites, overlap: true });
});

test.for([
  ['fd5a:5c39:fcl::/48', 'only hex digits'],
  ['fd5a:5c39:fc1::/480', 'a prefix length'],
  ['fd5:5c39:fc1::/48', 'lies in fc00::/7'],
  ['fd00::/8', 'spans many sites'],
  ['10.0.0.0/8,fd00::/48', 'several columns'],
])('stops at %s, which could hide a clash', async ([entry, message]) => {
  const { status, stdout, stderr } = await against(`fd3c:1b2a:77e0::1\n${entry}\n`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`standard input, line 2: .*${message}`));
});

test.for([
  ['--clashes a.txt', 'two files or more'],
  ['--clashes a.txt a.txt', 'a.txt is given twice'],
  ['--clashes a.txt b.txt --subnet 1', '--subnet does not apply to --clashes'],
  ['package.json', 'files go after --clashes'],
  ['--column 1', '--column does not apply without --clashes'],
])('ula %s is bad usage', async ([args, message]) => {
  expect(await run(`ula ${args}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
