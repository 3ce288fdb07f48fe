// Finds this package's addon and loads it. The system's loader runs a library's code as it opens
// it, and kills the process over one that is cut short, so the file is checked first.
import { join } from 'node:path';
import { addonFile } from '#addon-file';
import { describe, messageOf } from '../../errors.js';
import { noteFallback } from '../fallbacks.js';
import { environment } from '../host.js';
import { demand } from '../permissions.js';
import { refuseOldBun } from './bun.js';
import { LEFT_BEHIND, placesOfBundle } from './loader/bundle.js';
import { isCutShort } from './loader/length.js';
import {
  ABI,
  addonOfPackage,
  isThisPackage,
  NAME,
  namedAddon,
  ownTarget,
  requireFrom,
} from './loader/package.js';

/** Loads this package's addon, or throws. */
export function loadBinary(): unknown {
  refuseOldBun();
  return withFirstAddon((file) => {
    demand({ name: 'ffi', path: file });
    const addon = requireFrom(file)(file);
    if (addon.abi === ABI) return addon;
    throw new Error(`${file} is not this version's: expected "${ABI}", got ${describe(addon.abi)}`);
  });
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
  const expected = addonFile(ownTarget(), NAME);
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
