// Finds this package's addon and loads it. The system's loader runs a library's code as it opens
// it, and kills the process over one that is cut short, so the file is checked first.
//
// `#addon-file` says where the addon and this code are, in a way that bundlers can follow. It is
// file-esm.ts, file-cjs.ts or file-webpack.ts: `imports` in package.json chooses for a bundler, and
// scripts/build-js.ts for the files that Node loads.
import { join } from 'node:path';
import { addonFile } from '#addon-file';
import { describe, messageOf } from '../../../errors.js';
import { noteFallback } from '../../fallbacks.js';
import { environment } from '../../host.js';
import { demand } from '../../permissions.js';
import type { Addon } from '../addon.js';
import { refuseOldBun } from '../bun.js';
import { LEFT_BEHIND, placesOfBundle } from './bundle.js';
import { isCutShort } from './length.js';
import {
  ABI,
  addonOfPackage,
  isThisPackage,
  namedAddon,
  ownTarget,
  requireFrom,
} from './package.js';

let loaded: Addon | undefined;

/** This package's addon, or why it cannot be loaded. */
export function loadAddon(): Addon | string {
  try {
    refuseOldBun();
    loaded ??= withFirstAddon(openAddon);
    return loaded;
  } catch (error) {
    return `the addon cannot be loaded: ${messageOf(error)}`;
  }
}

function openAddon(file: string): Addon {
  demand({ name: 'ffi', path: file });
  const addon: Addon = requireFrom(file)(file);
  if (addon.abi === ABI) return addon;
  throw new Error(`${file} is not this version's: expected "${ABI}", got ${describe(addon.abi)}`);
}

/** The absolute path of this package's addon, which is not opened. Throws when there is none. */
export function findAddon(): string {
  return withFirstAddon((file) => file);
}

/**
 * Gives `use` each addon that is found, until it does not throw. So a stale or broken copy hides no
 * good one. If none will do, the first failure is thrown.
 */
function withFirstAddon<Result>(use: (file: string) => Result): Result {
  if (!globalThis.process?.versions?.node) throw new Error(LEFT_BEHIND);

  function useIfWhole(file: string): Result {
    if (isCutShort(file)) throw new Error(`${file} is cut short`);
    return use(file);
  }

  // In a bundle this leads to the bundler's copy of the addon, to anyone's folder, or nowhere.
  const expected = addonFile(ownTarget(), '');
  const folder = expected && join(expected, '../../..');
  const root = folder && isThisPackage(folder) ? folder : undefined;

  const named = environment('IDMINT_PREBUILD');
  try {
    if (named) return useIfWhole(namedAddon(named, root));
  } catch (error) {
    const failure = `IDMINT_PREBUILD: ${messageOf(error)}`;
    if (root) throw new Error(failure); // The user has asked for another addon than the package's.
    noteFallback('IDMINT_PREBUILD', failure);
  }

  let failure: unknown;
  for (const look of [() => root && addonOfPackage(root), ...placesOfBundle(expected)]) {
    try {
      const file = look();
      if (file) return useIfWhole(file);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure ?? new Error(LEFT_BEHIND);
}
