// Where the two state files go.
import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { messageOf, quote } from '../../errors.js';
import { environment } from '../host.js';
import { demand } from '../permissions.js';
import type { Addon } from './addon.js';

type Machine = Pick<Addon, 'userFolder'>;

export interface Place {
  folder: string;
  /** A default place, which must belong to the user alone. */
  ownerOnly: boolean;
}

/** A place, or why there is none. */
export type Candidate = Place | string;

export interface Places {
  /** In order of preference. */
  segment: Candidate[];
  store: Candidate;
}

export function findPlaces(stateDir: string | undefined, machine: Machine): Places {
  if (stateDir !== undefined) {
    const [place] = untilRefused(() => ({ folder: resolveFolder(stateDir), ownerOnly: false }));
    return { segment: [place], store: place };
  }
  return process.platform === 'win32' ? windowsPlaces(machine) : posixPlaces(machine);
}

/**
 * A path that stays the same folder when the working directory changes. If that directory cannot be
 * learned, the path stays as it is, and `findPlaces` gives the reason.
 */
export function toAbsolute(folder: string): string {
  try {
    return resolveFolder(folder);
  } catch {
    return folder;
  }
}

function resolveFolder(folder: string): string {
  if (!isAbsolute(folder)) demand({ name: 'read', path: '.' });
  return resolve(folder);
}

/**
 * Collects places up to the first that the host refuses to look at, as its permissions may. Other
 * processes probably use that place, so going on to the next would only seem to share with them.
 */
function untilRefused(...finders: (() => Candidate)[]): Candidate[] {
  const candidates: Candidate[] = [];
  try {
    for (const find of finders) candidates.push(find());
  } catch (error) {
    candidates.push(`the folder cannot be looked up (${messageOf(error)})`);
  }
  return candidates;
}

/** Words a failure at a place. */
export function at(place: Place, failure: string): string {
  return `in ${quote(place.folder, 256)}, ${failure}`;
}

/**
 * Services may have one temporary folder between them, where only the first gets `idmint`. That
 * name still comes before the user's own, because 0.1.0 knows no other.
 */
function windowsPlaces(machine: Machine): Places {
  const base = pathFrom('LOCALAPPDATA') ?? machine.userFolder();
  const temporary = pathFrom('TEMP');
  const user = environment('USERNAME');
  const segment = untilRefused(
    () => (base ? inside(base, 'idmint') : 'LOCALAPPDATA is not set'),
    () => (temporary ? inside(temporary, 'idmint') : 'TEMP is not set'),
  );
  if (user && typeof segment[1] === 'object') {
    segment.push({ ...segment[1], folder: `${segment[1].folder}-${user}` });
  }
  return { segment, store: segment[0] };
}

function posixPlaces(machine: Machine): Places {
  const isMac = process.platform === 'darwin';
  const base = isMac ? machine.userFolder() : '/dev/shm';
  const segment = untilRefused(
    () => (base ? inside(base, nameForUser()) : 'the user has no cache folder'),
    () => inside(pathFrom('TMPDIR') ?? '/tmp', nameForUser()),
  );
  const inHome = isMac ? 'Library/Application Support' : '.local/state';
  return { segment, store: untilRefused(() => storePlace(inHome))[0] };
}

function nameForUser(): string {
  demand({ name: 'sys', kind: 'uid' });
  return `idmint-${process.geteuid?.()}`;
}

function storePlace(inHome: string): Candidate {
  const stateHome = pathFrom('XDG_STATE_HOME');
  if (stateHome) return { folder: join(stateHome, 'idmint'), ownerOnly: true };
  const home = pathFrom('HOME');
  return home ? inside(home, `${inHome}/idmint`) : 'neither XDG_STATE_HOME nor HOME is set';
}

/** A folder that may be made, in one that is not ours to make. */
function inside(base: string, name: string): Candidate {
  demand({ name: 'read', path: base });
  if (!existsSync(base)) return `${quote(base, 256)} does not exist`;
  return { folder: join(base, name), ownerOnly: true };
}

/** Relative paths do not count, as the XDG specification says. */
function pathFrom(variable: string): string | undefined {
  const path = environment(variable);
  return path && isAbsolute(path) ? path : undefined;
}
