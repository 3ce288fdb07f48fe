// Finds this package's addon and loads it. The system's loader runs a library's code as it opens
// it, and kills the process over one that is cut short, so the file is checked first.
import { join } from 'node:path';
import { addonFile } from '#addon-file';
import { addonOfBundle, LEFT_BEHIND } from './loader/bundle.js';
import { isCutShort } from './loader/length.js';
import { addonOfPackage, isThisPackage, NAME, ownTarget, requireFrom } from './loader/package.js';

/** Loads this package's addon, or throws. */
export function loadBinary(): unknown {
  const file = findAddon();
  if (isCutShort(file)) throw new Error(`${file} is cut short`);
  return requireFrom(file)(file);
}

/** The absolute path of this package's addon. Throws when there is none. */
export function findAddon(): string {
  if (!globalThis.process?.versions?.node) throw new Error(LEFT_BEHIND);

  // In a bundle this leads to the bundler's copy of the addon, to anyone's folder, or nowhere.
  const expected = addonFile(ownTarget(), NAME);
  const root = expected && join(expected, '../../..');
  return root && isThisPackage(root) ? addonOfPackage(root) : addonOfBundle(expected);
}
