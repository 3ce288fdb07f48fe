// Windows, as far as wine can stand in for it.
import { chmodSync, chownSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { NATIVE } from '../install/support/project.js';
import { tempDir } from '../support/temp.js';
import { tool } from '../support/tools.js';
import { inConsole } from './support/console.js';
import { callGuest } from './support/host.js';
import { expectKnownAnswers, testPort } from './support/suite.js';
import { CARD, startWine, type Wine } from './support/wine.js';

let wine: Wine;
beforeAll(() => {
  wine = startWine();
}, 300_000);
afterAll(() => wine?.close(), 60_000);

const statusWith = (env) => callGuest(wine, 'scenarios.mjs', 'status', env);
const because = (words) => ({ reason: expect.stringContaining(words) });

testPort(() => wine);

test('Node 20 gives the known answers, and under another name', () =>
  expectKnownAnswers(wine.running(tool('windowsNode', '20.20.2'), 'my app.exe')));

// An ID's lead differs from process to process, so of three at least one shows it.
test('`Date.now()` lags as on Windows, and a new v7 is ahead of it by no more than a tick', async () => {
  const leads = await callGuest(wine, 'windows.mjs', 'leadsOverDateNow');
  expect(Math.max(...leads)).toBeGreaterThan(0);
  expect(Math.max(...leads)).toBeLessThanOrEqual(16);
});

test('`hardware` takes the address of the network card, and `auto` does not', async () => {
  const hardware = await statusWith({ IDMINT_NODE: 'hardware' });
  expect(hardware).toMatchObject({ ...NATIVE, nodeSource: 'hardware', node: CARD });
  expect(await statusWith({})).toMatchObject({ ...NATIVE, nodeSource: 'random' });
});

test('both files go under LOCALAPPDATA, and else into the profile or the temporary folder', async () => {
  const { cwd, plain, unset, absent } = await callGuest(wine, 'windows.mjs', 'defaultFolders');
  const both = (base) => ({
    segment: `${cwd}\\${base}\\idmint\\idmint.segment`,
    store: `${cwd}\\${base}\\idmint\\idmint.store`,
  });
  expect(plain.files).toEqual(both('home'));
  expect(unset.files.store).toMatch(/^C:\\users\\.+\\AppData\\Local\\idmint\\idmint.store$/);
  expect(absent).toMatchObject({
    files: { segment: both('temp').segment },
    ...because('does not exist'),
  });
});

test('a chosen folder may have any name and length, but must be a local folder', async () => {
  expect(await callGuest(wine, 'windows.mjs', 'chosenFolders')).toMatchObject({
    unicode: NATIVE,
    long: NATIVE,
    verbatim: NATIVE,
    file: { shared: false, ...because('the path leads to a file') },
    server: { shared: false, ...because('not on a local file system') },
  });
});

test('a console shows the text of the command beyond ASCII', async () => {
  expect(await inConsole(wine, ['check', 'Bestellübersicht.txt'])).toEqual({
    status: 1,
    shown: expect.stringContaining('cannot read Bestellübersicht.txt'),
  });
});

test('Ctrl-Z and Enter end what is typed at a console', async () => {
  const keys = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f\r\x1a\r';
  expect(await inConsole(wine, ['check'], keys)).toEqual({
    status: 0,
    shown: expect.stringMatching(/Ctrl-Z.*identifiers +1\s.*invalid +0\s/s),
  });
});

// wine turns access lists into modes and back, which tells the user from everyone and no more.

test("what is made is the user's alone, even in a folder that is open to all", async () => {
  const open = tempDir();
  chmodSync(open, 0o777);
  const state = join(open, 'state');
  expect(await statusWith({ IDMINT_STATE_DIR: wine.pathOf(state) })).toMatchObject(NATIVE);
  expect(readdirSync(state).sort()).toEqual(['idmint.lock', 'idmint.segment']);
  for (const name of ['.', ...readdirSync(state)]) {
    expect(statSync(join(state, name)).mode & 0o007, name).toBe(0);
  }
});

test.each([
  ['is world-writable', (path) => chmodSync(path, 0o666)],
  ['belongs to another user', (path) => chownSync(path, 54_321, 54_321)],
])('a segment that %s is left alone', async (fault, damage) => {
  const state = tempDir();
  const env = { IDMINT_STATE_DIR: wine.pathOf(state) };
  await statusWith(env);
  damage(join(state, 'idmint.segment'));
  expect(await statusWith(env)).toMatchObject({ shared: false, ...because(fault) });
});

test('a default folder that others may write to is skipped', async () => {
  const base = tempDir();
  mkdirSync(join(base, 'idmint'));
  chmodSync(join(base, 'idmint'), 0o777);
  const status = await statusWith({ GUEST_LOCALAPPDATA: wine.pathOf(base) });
  expect(status).toMatchObject(because('other users may write to the folder'));
  expect(readdirSync(join(base, 'idmint'))).toEqual([]);
});

test("a service whose temporary folder has another's state shares in a folder of its own", async () => {
  const temp = tempDir();
  mkdirSync(join(temp, 'idmint'), { mode: 0o700 });
  chownSync(join(temp, 'idmint'), 54_321, 54_321);
  const SERVICES_TEMP = wine.pathOf(temp);
  expect(await callGuest(wine, 'windows.mjs', 'service', { SERVICES_TEMP })).toMatchObject({
    ...NATIVE,
    files: { segment: `${SERVICES_TEMP}\\idmint-orders\\idmint.segment` },
  });
});

test('a segment lasts from process to process, but not through a reboot', async () => {
  const env = { IDMINT_STATE_DIR: wine.pathOf(tempDir()) };
  const { node } = await statusWith(env);
  expect(await statusWith(env)).toMatchObject({ ...NATIVE, node });
  wine.reboot();
  expect(await statusWith(env)).toMatchObject({ ...NATIVE, node: expect.not.stringMatching(node) });
});
