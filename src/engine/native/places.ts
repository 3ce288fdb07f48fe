// Where the two state files go.
import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { quote } from '../../errors.js';
import { environment } from '../host.js';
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
    const place = { folder: resolve(stateDir), ownerOnly: false };
    return { segment: [place], store: place };
  }
  return process.platform === 'win32' ? windowsPlaces(machine) : posixPlaces(machine);
}

/** Words a failure at a place. */
export function at(place: Place, failure: string): string {
  return `in ${quote(place.folder, 256)}, ${failure}`;
}

function windowsPlaces(machine: Machine): Places {
  const base = pathFrom('LOCALAPPDATA') ?? machine.userFolder();
  const place = base ? inside(base, 'idmint') : 'LOCALAPPDATA is not set';
  return { segment: [place, ...windowsTemporaryPlaces()], store: place };
}

/**
 * Services may have one temporary folder between them, where only the first gets `idmint`. That
 * name still comes first, because 0.1.0 knows no other.
 */
function windowsTemporaryPlaces(): Candidate[] {
  const base = pathFrom('TEMP');
  if (!base) return ['TEMP is not set'];
  const first = inside(base, 'idmint');
  const user = environment('USERNAME');
  return user && typeof first !== 'string' ? [first, inside(base, `idmint-${user}`)] : [first];
}

function posixPlaces(machine: Machine): Places {
  const isMac = process.platform === 'darwin';
  const name = `idmint-${process.geteuid?.()}`;
  const base = isMac ? machine.userFolder() : '/dev/shm';
  return {
    segment: [
      base ? inside(base, name) : 'the user has no cache folder',
      inside(pathFrom('TMPDIR') ?? '/tmp', name),
    ],
    store: storePlace(isMac ? 'Library/Application Support' : '.local/state'),
  };
}

function storePlace(inHome: string): Candidate {
  const stateHome = pathFrom('XDG_STATE_HOME');
  if (stateHome) return { folder: join(stateHome, 'idmint'), ownerOnly: true };
  const home = pathFrom('HOME');
  return home ? inside(home, `${inHome}/idmint`) : 'neither XDG_STATE_HOME nor HOME is set';
}

/** A folder that may be made, in one that is not ours to make. */
function inside(base: string, name: string): Candidate {
  if (!existsSync(base)) return `${quote(base, 256)} does not exist`;
  return { folder: join(base, name), ownerOnly: true };
}

/** Relative paths do not count, as the XDG specification says. */
function pathFrom(variable: string): string | undefined {
  const path = environment(variable);
  return path && isAbsolute(path) ? path : undefined;
}
