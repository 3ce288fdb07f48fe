// Where the state files go on each system. Nothing is made there, and no folder has to exist.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { findPlaces, toAbsolute } from '../../../src/engine/native/places.js';

vi.mock('node:fs', () => ({ existsSync: vi.fn() }));

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

const VARIABLES = ['HOME', 'XDG_STATE_HOME', 'TMPDIR', 'LOCALAPPDATA', 'TEMP', 'USERNAME'];
const OWN_NAME = `idmint-${process.geteuid?.()}`;

function placesOn(platform, env = {}, { userFolder = undefined, missing = [] } = {}) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  for (const name of VARIABLES) vi.stubEnv(name, env[name]);
  vi.mocked(existsSync).mockImplementation((path) => !missing.includes(path));
  return findPlaces(undefined, { userFolder: () => userFolder });
}

const own = (...path) => ({ folder: join(...path), ownerOnly: true });

/** Has the host be a Deno that grants all but one permission. */
function denyInDeno(denied) {
  const isDenied = (asked) => Object.entries(denied).every(([key, value]) => asked[key] === value);
  const querySync = (asked) => ({ state: isDenied(asked) ? 'prompt' : 'granted' });
  vi.stubGlobal('Deno', { permissions: { querySync } });
}

const refused = (flag) => expect.stringMatching(`^the folder cannot be looked up .*lacks ${flag}`);

describe('on Linux', () => {
  test("the segment is in memory, or else temporary, and the store is in the user's home", () => {
    expect(placesOn('linux', { HOME: '/home/a' })).toEqual({
      segment: [own('/dev/shm', OWN_NAME), own('/tmp', OWN_NAME)],
      store: own('/home/a/.local/state/idmint'),
    });
  });

  test('TMPDIR and XDG_STATE_HOME count, unless they are relative', () => {
    expect(placesOn('linux', { HOME: '/h', TMPDIR: '/t', XDG_STATE_HOME: '/x' })).toEqual({
      segment: [own('/dev/shm', OWN_NAME), own('/t', OWN_NAME)],
      store: own('/x/idmint'),
    });
    expect(placesOn('linux', { HOME: 'h', TMPDIR: 't', XDG_STATE_HOME: 'x' })).toEqual({
      segment: [own('/dev/shm', OWN_NAME), own('/tmp', OWN_NAME)],
      store: 'neither XDG_STATE_HOME nor HOME is set',
    });
  });

  test('a folder of the system that is missing is named, and not made', () => {
    expect(placesOn('linux', { HOME: '/h' }, { missing: ['/dev/shm', '/h'] })).toEqual({
      segment: ['"/dev/shm" does not exist', own('/tmp', OWN_NAME)],
      store: '"/h" does not exist',
    });
  });

  test.each([
    [{ name: 'read', path: '/dev/shm' }, '--allow-read'],
    [{ name: 'sys', kind: 'uid' }, '--allow-sys'],
  ])('if %j is refused, no later place is tried, since others use the first', (denied, flag) => {
    denyInDeno(denied);
    expect(placesOn('linux').segment).toEqual([refused(flag)]);
  });
});

test("on macOS the segment is in the user's cache folder, and the store in their Library", () => {
  expect(placesOn('darwin', { HOME: '/Users/a' }, { userFolder: '/cache' })).toEqual({
    segment: [own('/cache', OWN_NAME), own('/tmp', OWN_NAME)],
    store: own('/Users/a/Library/Application Support/idmint'),
  });
  expect(placesOn('darwin').segment[0]).toBe('the user has no cache folder');
});

describe('on Windows', () => {
  test("both files are under LOCALAPPDATA, and TEMP has a common name and then the user's", () => {
    const env = { LOCALAPPDATA: '/local', TEMP: '/temp', USERNAME: 'a' };
    expect(placesOn('win32', env, { userFolder: '/profile' })).toEqual({
      segment: [own('/local/idmint'), own('/temp/idmint'), own('/temp/idmint-a')],
      store: own('/local/idmint'),
    });
  });

  test("without LOCALAPPDATA they are in the user's profile", () => {
    expect(placesOn('win32', { TEMP: '/temp' }, { userFolder: '/profile' })).toEqual({
      segment: [own('/profile/idmint'), own('/temp/idmint')],
      store: own('/profile/idmint'),
    });
  });

  test('with no folder, each variable is named', () => {
    expect(placesOn('win32', { USERNAME: 'a' })).toEqual({
      segment: ['LOCALAPPDATA is not set', 'TEMP is not set'],
      store: 'LOCALAPPDATA is not set',
    });
  });
});

describe('a folder that the user chose', () => {
  test('takes both files, and may be shared with others', () => {
    const place = { folder: resolve('state'), ownerOnly: false };
    expect(findPlaces('state', undefined)).toEqual({ segment: [place], store: place });
    expect(toAbsolute('state')).toBe(place.folder);
  });

  test('must be absolute where the working directory is hidden', () => {
    denyInDeno({ name: 'read', path: '.' });
    expect(toAbsolute('state')).toBe('state');
    expect(findPlaces('state', undefined).store).toEqual(refused('--allow-read'));
    expect(findPlaces(resolve('/state'), undefined).store).toHaveProperty('folder');
  });
});
