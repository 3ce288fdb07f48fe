import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { fileOf, idmint } from './support.js';

const TARGET = `${process.platform}-${process.arch}`;
const ADDON = `prebuilds/${TARGET}/idmint.node`;
const COPY = `idmint.${TARGET}.node`;

test('it makes the folder, copies each addon of the package, and prints the copies', async () => {
  const folder = join(tempDir(), 'not', 'there');
  const { status, lines, stderr } = await idmint(['copy-addon', folder]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  const targets = fs.readdirSync('prebuilds').filter((name) => name !== 'README.md');
  const names = targets.map((target) => `idmint.${target}.node`);
  expect(fs.readdirSync(folder)).toEqual(names);
  expect(lines).toEqual(names.map((name) => join(folder, name)));
  expect(fs.readFileSync(join(folder, COPY)).equals(fs.readFileSync(ADDON))).toBe(true);
});

test('a subfolder gets copies only if a script in it holds the loader', async () => {
  const folder = tempDir();
  const loader = fs.readFileSync('dist/esm/engine/native/loader/bundle.js');
  const files = {
    'server/chunks/a.mjs': loader,
    'worker/b.cjs': loader,
    'public/c.js': 'export {};',
    'maps/a.mjs.map': loader,
    'node_modules/other/d.js': loader,
  };
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content);
  }
  const { lines } = await idmint(['copy-addon', folder]);
  expect(lines.filter((line) => line.endsWith(COPY))).toEqual(
    ['.', 'server/chunks', 'worker'].map((below) => join(folder, below, COPY)),
  );
});

test('an older copy is replaced, and never written into', async () => {
  const folder = tempDir();
  const older = fileOf('older');
  fs.linkSync(older, join(folder, COPY));
  expect(await idmint(['copy-addon', folder])).toMatchObject({ status: 0 });
  expect(fs.readFileSync(older, 'utf8')).toBe('older');
  expect(fs.statSync(join(folder, COPY)).size).toBe(fs.statSync(ADDON).size);
});

test('a copy that cannot be put in place leaves no draft behind', async () => {
  const folder = tempDir();
  fs.mkdirSync(join(folder, COPY, 'in the way'), { recursive: true });
  expect(await idmint(['copy-addon', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`cannot write ${join(folder, COPY)}`),
  });
  expect(fs.readdirSync(folder).filter((name) => !name.endsWith('.node'))).toEqual([]);
});

test.each([
  ['no addon', undefined, 'IDMINT_PREBUILD: No native build was found'],
  ["a stranger's", () => 'idmint 0.0.1 1', 'belongs to another package or version'],
  ['one that is cut short', () => fs.readFileSync(ADDON).subarray(0, -1000), 'is cut short'],
])('when IDMINT_PREBUILD names %s, nothing is copied', async (_, content, message) => {
  const [IDMINT_PREBUILD, folder] = [tempDir(), tempDir()];
  if (content) fs.writeFileSync(join(IDMINT_PREBUILD, COPY), content());
  expect(await idmint(['copy-addon', folder], { env: { IDMINT_PREBUILD } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(fs.readdirSync(folder)).toEqual([]);
});

test.each([
  ['copy-addon', 'needs a folder'],
  ['copy-addon one two', 'unexpected argument "two"'],
])('idmint %s is bad usage', async (args, message) => {
  expect(await idmint(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
