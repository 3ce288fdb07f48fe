// Finds this package's addon and loads it. The system's loader runs a library's code as it opens
// it, and kills the process over one that is cut short, so the file is checked first.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addonFile } from '#addon-file';
import { VERSION } from '../../version.js';
import { environment } from '../host.js';
import { isCutShort } from './loader/length.js';

const NAME = 'idmint';
const LEFT_BEHIND = 'this bundle does not hold it; under Node, make the package external';

/** Loads this package's addon, or throws. */
export function loadBinary(file = findAddon()): unknown {
  if (isCutShort(file)) throw new Error(`${file} is cut short`);
  return requireFrom(file)(file);
}

/** The absolute path of this package's addon. Throws when there is none. */
export function findAddon(): string {
  const expected = globalThis.process && addonFile(`${process.platform}-${process.arch}`, NAME);
  if (!expected) throw new Error(LEFT_BEHIND);

  const root = join(expected, '../../..');
  if (!isThisPackage(root)) {
    // This is a bundle. The path leads to the bundler's copy of the addon, or to anyone's folder.
    if (!existsSync(expected)) throw new Error(LEFT_BEHIND);
    return refuseStranger(expected);
  }
  if (!environment('IDMINT_PREBUILD') && existsSync(expected)) return expected;
  // node-gyp-build takes longer than all the rest, so it is asked only for an addon elsewhere.
  return refuseStranger(requireFrom(expected)('node-gyp-build').path(root));
}

function isThisPackage(root: string): boolean {
  try {
    const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    return name === NAME && version === VERSION;
  } catch {
    return false;
  }
}

/** The text of an addon's `abi`, which starts with the name and the version, is in its file. */
function refuseStranger(file: string): string {
  if (readFileSync(file).includes(`${NAME} ${VERSION} `)) return file;
  throw new Error(`${file} belongs to another package or version`);
}

/** Node's own `require`, got so that bundlers and startup snapshots have nothing to warn about. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
